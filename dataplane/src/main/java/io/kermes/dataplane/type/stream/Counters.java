package io.kermes.dataplane.type.stream;

/** A client can set a stream's counts to anything, and one that wrapped round could not be rebuilt by commands. */
public final class Counters {
    private Counters() {}

    /** Stops at the highest value. */
    public static long increment(long count) {
        return count == Long.MAX_VALUE ? count : count + 1;
    }
}
