package io.kermes.dataplane.persistence.rdb;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The checksum of RDB files and DUMP payloads: CRC-64/Jones, reflected, taken eight bytes at a time. */
public final class Crc64 {
    private static final long POLYNOMIAL = 0x95AC9329AC4BC9B5L;
    private static final int BYTE_VALUES = 256;

    /** Row n holds the checksum of each byte followed by n zero bytes. */
    private static final long[] TABLE = new long[Long.BYTES * BYTE_VALUES];

    static {
        for (int index = 0; index < TABLE.length; index++) {
            long crc = index < BYTE_VALUES ? index : TABLE[index - BYTE_VALUES];
            for (int bit = 0; bit < Byte.SIZE; bit++) {
                crc = (crc >>> 1) ^ (-(crc & 1) & POLYNOMIAL);
            }
            TABLE[index] = crc;
        }
    }

    private Crc64() {}

    /** Extends a checksum, which starts at zero, over the remaining bytes. The buffer is left as it was. */
    public static long update(long checksum, ByteBuffer bytes) {
        ByteBuffer rest = bytes.slice().order(ByteOrder.LITTLE_ENDIAN);
        long crc = checksum;
        int index = 0;
        for (; index <= rest.limit() - Long.BYTES; index += Long.BYTES) {
            long word = crc ^ rest.getLong(index);
            crc = row(7, word)
                    ^ row(6, word >>> 8)
                    ^ row(5, word >>> 16)
                    ^ row(4, word >>> 24)
                    ^ row(3, word >>> 32)
                    ^ row(2, word >>> 40)
                    ^ row(1, word >>> 48)
                    ^ row(0, word >>> 56);
        }
        for (; index < rest.limit(); index++) {
            crc = row(0, crc ^ rest.get(index)) ^ (crc >>> Byte.SIZE);
        }
        return crc;
    }

    private static long row(int zeros, long lowByte) {
        return TABLE[zeros * BYTE_VALUES + ((int) lowByte & 0xFF)];
    }
}
