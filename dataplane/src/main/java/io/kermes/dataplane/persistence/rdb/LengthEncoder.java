package io.kermes.dataplane.persistence.rdb;

import io.kermes.dataplane.memory.Buffer;

/** Writes the format's unsigned numbers: big-endian, with their width in the first bits. */
final class LengthEncoder {
    private static final int BITS_14 = 0x4000;

    private LengthEncoder() {}

    static void write(long length, Buffer out) {
        if (length >>> 6 == 0) {
            out.putByte((int) length);
        } else if (length >>> 14 == 0) {
            out.putWord(Short.reverseBytes((short) (BITS_14 | length)), Short.BYTES);
        } else if (length >>> Integer.SIZE == 0) {
            out.putByte(LengthTag.BITS_32);
            out.putWord(Integer.reverseBytes((int) length), Integer.BYTES);
        } else {
            out.putByte(LengthTag.BITS_64);
            out.putWord(Long.reverseBytes(length), Long.BYTES);
        }
    }
}
