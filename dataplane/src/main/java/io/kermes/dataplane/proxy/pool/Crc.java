package io.kermes.dataplane.proxy.pool;

import io.kermes.dataplane.memory.HashSlot;
import io.kermes.dataplane.memory.Slice;
import java.util.stream.IntStream;

/** Checksums of a part of a key. */
final class Crc {
    private static final int REFLECTED_IEEE_POLYNOMIAL = 0xedb88320;
    private static final int[] TABLE_32 =
            IntStream.range(0, 256).map(Crc::entry32).toArray();

    private Crc() {}

    /** XMODEM in the low half. The high half keeps what was shifted out, and twemproxy places keys by both. */
    static int of16(Slice key, int start, int end) {
        int crc = 0;
        for (int index = start; index < end; index++) {
            crc = (crc << 8) ^ HashSlot.crcOfByte(((crc >>> 8) ^ key.byteAt(index)) & 0xff);
        }
        return crc;
    }

    static int of32(Slice key, int start, int end) {
        int crc = -1;
        for (int index = start; index < end; index++) {
            crc = (crc >>> 8) ^ TABLE_32[(crc ^ key.byteAt(index)) & 0xff];
        }
        return ~crc;
    }

    private static int entry32(int value) {
        int crc = value;
        for (int bit = 0; bit < Byte.SIZE; bit++) {
            crc = (crc >>> 1) ^ ((crc & 1) == 0 ? 0 : REFLECTED_IEEE_POLYNOMIAL);
        }
        return crc;
    }
}
