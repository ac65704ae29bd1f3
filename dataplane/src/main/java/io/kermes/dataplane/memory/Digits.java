package io.kermes.dataplane.memory;

/** A {@code long} in decimal, written without allocating. */
public final class Digits {
    private Digits() {}

    /** With the sign, if any. */
    public static int count(long value) {
        int count = value < 0 ? 2 : 1;
        for (long rest = value / 10; rest != 0; rest /= 10) {
            count++;
        }
        return count;
    }

    static void write(long value, long address, int count) {
        long rest = value;
        for (int index = count - 1; index >= 0; index--, rest /= 10) {
            Memory.putByte(address + index, '0' + Math.abs((int) (rest % 10)));
        }
        if (value < 0) {
            Memory.putByte(address, '-');
        }
    }
}
