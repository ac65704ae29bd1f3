package io.kermes.dataplane.command.bitmap;

import io.kermes.dataplane.memory.Slice;

/** Runs of bits in a string. Past its end, all are zero. */
final class Bits {
    private Bits() {}

    /** Up to 64 bits, as an unsigned number. */
    static long get(Slice string, long offset, int width) {
        long value = 0;
        for (long bit = offset; bit < offset + width; bit++) {
            int containing = bit >>> 3 < string.length() ? string.byteAt((int) (bit >>> 3)) : 0;
            value = value << 1 | (containing >>> (7 - (bit & 7)) & 1);
        }
        return value;
    }

    static void set(Slice string, long offset, int width, long value) {
        for (int done = 0; done < width; done++) {
            int index = (int) ((offset + done) >>> 3);
            int mask = 0x80 >>> ((offset + done) & 7);
            boolean one = (value >>> (width - 1 - done) & 1) == 1;
            string.setByte(index, one ? string.byteAt(index) | mask : string.byteAt(index) & ~mask);
        }
    }

    /** From one bit to another, both included. */
    static long count(Slice string, long first, long last) {
        long count = 0;
        for (long start = first & -Long.SIZE; start <= last; start += Long.SIZE) {
            count += Long.bitCount(wordFrom(string, start) & mask(start, first, last));
        }
        return count;
    }

    /** The first such bit from one to another, both included; or -1. */
    static long find(Slice string, boolean one, long first, long last) {
        for (long start = first & -Long.SIZE; start <= last; start += Long.SIZE) {
            long matches = (one ? wordFrom(string, start) : ~wordFrom(string, start)) & mask(start, first, last);
            if (matches != 0) {
                return start + Long.numberOfLeadingZeros(matches);
            }
        }
        return -1;
    }

    private static long wordFrom(Slice string, long bit) {
        return Long.reverseBytes(string.wordAt((int) (bit >>> 3)));
    }

    /** Those of the 64 bits from {@code start} that are in the range. */
    private static long mask(long start, long first, long last) {
        return (-1L >>> Math.max(first - start, 0)) & (-1L << Math.max(start + Long.SIZE - 1 - last, 0));
    }
}
