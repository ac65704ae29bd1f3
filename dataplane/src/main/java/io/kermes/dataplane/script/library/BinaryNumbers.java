package io.kermes.dataplane.script.library;

import io.kermes.dataplane.memory.Slice;
import java.nio.ByteOrder;

/** Reads numbers of any width and byte order. */
final class BinaryNumbers {
    private BinaryNumbers() {}

    /** The low 64 bits of the number that the bytes spell. */
    static long unsigned(Slice bytes, ByteOrder order) {
        long value = 0;
        for (int index = 0; index < bytes.length(); index++) {
            value = value << Byte.SIZE
                    | bytes.byteAt(order == ByteOrder.BIG_ENDIAN ? index : bytes.length() - 1 - index);
        }
        return value;
    }

    static long signed(Slice bytes, ByteOrder order) {
        int unusedBits = Math.max(0, Long.BYTES - bytes.length()) * Byte.SIZE;
        return unsigned(bytes, order) << unusedBits >> unusedBits;
    }

    /** Four or eight bytes of IEEE 754. */
    static double floating(Slice bytes, ByteOrder order) {
        long bits = unsigned(bytes, order);
        return bytes.length() == Float.BYTES ? Float.intBitsToFloat((int) bits) : Double.longBitsToDouble(bits);
    }
}
