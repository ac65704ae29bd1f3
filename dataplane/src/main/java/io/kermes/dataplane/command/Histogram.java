package io.kermes.dataplane.command;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.LongStream;

/** Counts durations to within 7%: each power of two has 16 buckets. It holds no memory until it is used, and then 4 KB. */
public final class Histogram {
    private static final int STEP_BITS = 4;
    private static final int STEPS = 1 << STEP_BITS;

    /** About a minute. Anything longer counts as this. */
    private static final long MAX_NANOS = (1L << 36) - 1;

    private static final long FIRST_BOUND_NANOS = 1024;
    private static final long[] UNUSED = {};

    private long[] counts = UNUSED;

    public void add(long nanos) {
        if (counts.length == 0) {
            counts = new long[bucketOf(MAX_NANOS) + 1];
        }
        counts[bucketOf(Math.clamp(nanos, 0, MAX_NANOS))]++;
    }

    public long count() {
        return LongStream.of(counts).sum();
    }

    /** The duration that this percentage of calls did not pass. It must not be empty. */
    public long nanosAt(double percentile) {
        long wanted = Math.max((long) Math.ceil(count() * (percentile / 100)), 1);
        int bucket = 0;
        for (long seen = counts[0]; seen < wanted; seen += counts[bucket]) {
            bucket++;
        }
        return highestIn(bucket);
    }

    /** By powers of two from about a microsecond, how many took less. A bound that adds none is left out. */
    public Map<Long, Long> cumulativeCounts() {
        Map<Long, Long> cumulative = new LinkedHashMap<>();
        long seen = 0;
        for (int bucket = 0; bucket < counts.length; bucket++) {
            if (counts[bucket] > 0) {
                seen += counts[bucket];
                cumulative.put(Math.max(2 * Long.highestOneBit(highestIn(bucket)), FIRST_BOUND_NANOS), seen);
            }
        }
        return cumulative;
    }

    void clear() {
        counts = UNUSED;
    }

    private static int bucketOf(long nanos) {
        int shift = Long.SIZE - 1 - STEP_BITS - Long.numberOfLeadingZeros(nanos | STEPS);
        return shift * STEPS + (int) (nanos >> shift);
    }

    private static long highestIn(int bucket) {
        int shift = Math.max(bucket / STEPS - 1, 0);
        return ((bucket - (long) shift * STEPS + 1) << shift) - 1;
    }
}
