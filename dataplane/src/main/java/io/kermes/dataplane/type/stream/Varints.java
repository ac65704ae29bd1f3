package io.kermes.dataplane.type.stream;

import io.kermes.dataplane.memory.Memory;

/** Unsigned numbers in seven bits a byte, lowest first. The high bit says that another byte follows. */
final class Varints {
    private static final int BITS = 7;
    private static final int MORE = 1 << BITS;

    private Varints() {}

    static int bytes(long value) {
        return Math.ceilDiv(Long.SIZE - Long.numberOfLeadingZeros(value | 1), BITS);
    }

    /** Returns the address after it. */
    static long write(long address, long value) {
        long at = address;
        long rest = value;
        for (; rest >>> BITS != 0; rest >>>= BITS) {
            Memory.putByte(at++, (int) rest | MORE);
        }
        Memory.putByte(at, (int) rest);
        return at + 1;
    }

    static long read(long address) {
        long value = 0;
        int part = MORE;
        for (int index = 0; part >= MORE; index++) {
            part = Memory.getByte(address + index);
            value |= (long) (part & ~MORE) << (index * BITS);
        }
        return value;
    }
}
