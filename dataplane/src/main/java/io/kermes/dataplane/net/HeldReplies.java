package io.kermes.dataplane.net;

/** Where one connection's output may be sent up to, and which position, or round, each later part waits for. */
final class HeldReplies {
    /** Beyond this many the last part grows, and so waits longer than it must. */
    private static final int MAX_PARTS = 4;

    private final long[] ends = new long[MAX_PARTS];
    private final long[] positions = new long[MAX_PARTS];
    private int parts;
    private long releasedBytes;

    /** Takes note of new output, and returns how much of all the output may be sent. */
    long release(long outputBytes, long position, long safePosition) {
        if (position <= safePosition) {
            parts = 0;
            releasedBytes = outputBytes;
            return releasedBytes;
        }
        while (parts > 0 && positions[0] <= safePosition) {
            releasedBytes = ends[0];
            parts--;
            System.arraycopy(ends, 1, ends, 0, parts);
            System.arraycopy(positions, 1, positions, 0, parts);
        }
        if (outputBytes > (parts == 0 ? releasedBytes : ends[parts - 1])) {
            parts = Math.min(parts + 1, MAX_PARTS);
            ends[parts - 1] = outputBytes;
            positions[parts - 1] = position;
        }
        return releasedBytes;
    }

    boolean isHolding() {
        return parts > 0;
    }

    /** The output is being cut down to this many bytes, which may all be sent. */
    void discard(long keptBytes) {
        parts = 0;
        releasedBytes = keptBytes;
    }

    /** The output has lost this many bytes from its front. */
    void shift(long bytes) {
        releasedBytes -= bytes;
        for (int part = 0; part < parts; part++) {
            ends[part] -= bytes;
        }
    }
}
