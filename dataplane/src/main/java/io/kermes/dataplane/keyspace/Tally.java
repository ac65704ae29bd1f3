package io.kermes.dataplane.keyspace;

import java.util.random.RandomGenerator;

/** A count for each partition, with subtotals, so that the n-th key or the next busy partition is found quickly. */
final class Tally {
    private static final int GROUP_SHIFT = 7;
    private static final int GROUP_SIZE = 1 << GROUP_SHIFT;

    private final long[] counts;
    private final long[] groupCounts;
    private long total;

    Tally(int partitions) {
        this.counts = new long[partitions];
        this.groupCounts = new long[Math.ceilDiv(partitions, GROUP_SIZE)];
    }

    long total() {
        return total;
    }

    void add(int partition, long delta) {
        counts[partition] += delta;
        groupCounts[partition >>> GROUP_SHIFT] += delta;
        total += delta;
    }

    /** A partition, with chances in proportion to its count. The total must not be zero. */
    int pick(RandomGenerator random) {
        if (counts.length == 1) {
            return 0;
        }
        long rank = random.nextLong(total);
        int group = 0;
        while (rank >= groupCounts[group]) {
            rank -= groupCounts[group++];
        }
        int partition = group << GROUP_SHIFT;
        while (rank >= counts[partition]) {
            rank -= counts[partition++];
        }
        return partition;
    }

    /** The first partition from this one on whose count is not zero, or -1. */
    int nextBusy(int from) {
        int partition = from;
        while (partition < counts.length && counts[partition] == 0) {
            partition =
                    groupCounts[partition >>> GROUP_SHIFT] == 0 ? (partition | (GROUP_SIZE - 1)) + 1 : partition + 1;
        }
        return partition < counts.length ? partition : -1;
    }
}
