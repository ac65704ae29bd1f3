package io.kermes.dataplane.memory;

/** Operations on all eight bytes of a {@code long} at once. */
public final class Words {
    private static final long ONES = 0x0101010101010101L;
    private static final long LOW_BITS = 0x7F7F7F7F7F7F7F7FL;

    private Words() {}

    /** Sets the top bit of each byte that equals {@code value}, and clears every other bit. */
    public static long matches(long word, int value) {
        long difference = word ^ (value * ONES);
        return ~(((difference & LOW_BITS) + LOW_BITS) | difference | LOW_BITS);
    }

    /** Sets bit {@code n} if byte {@code n} equals {@code value}. */
    public static int matchMask(long word, int value) {
        return (int) (((matches(word, value) >>> 7) * 0x0102040810204080L) >>> 56);
    }

    /** Lowers ASCII letters only. */
    public static long toLowerCase(long word) {
        long low = word & LOW_BITS;
        long upper = (low + (0x80 - 'A') * ONES) & ~(low + (0x7F - 'Z') * ONES) & ~word & ~LOW_BITS;
        return word | (upper >>> 2);
    }
}
