package io.kermes.dataplane.type.hyperloglog;

import io.kermes.dataplane.memory.Slice;

/** Registers of six bits each, packed from the low bits of each byte up. */
final class DenseRegisters {
    private static final int BITS = 6;
    private static final int MASK = (1 << BITS) - 1;

    static final int BYTES = Registers.COUNT * BITS / Byte.SIZE;

    private DenseRegisters() {}

    static int get(Slice packed, int index) {
        return (int) (packed.wordAt(index * BITS / Byte.SIZE) >>> (index * BITS % Byte.SIZE)) & MASK;
    }

    static void set(Slice packed, int index, int rank) {
        int first = index * BITS / Byte.SIZE;
        int shift = index * BITS % Byte.SIZE;
        int pair = ((int) packed.wordAt(first) & ~(MASK << shift)) | rank << shift;
        packed.setByte(first, pair);
        if (shift + BITS > Byte.SIZE) {
            packed.setByte(first + 1, pair >>> Byte.SIZE);
        }
    }
}
