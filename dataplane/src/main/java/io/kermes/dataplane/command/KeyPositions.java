package io.kermes.dataplane.command;

import java.util.Objects;

/** Which words of one request are keys. Reused from one request to the next. */
public final class KeyPositions {
    private static final int MAX_RUNS = 4;

    private final int[] firsts = new int[MAX_RUNS];
    private final int[] counts = new int[MAX_RUNS];
    private final KeySpec[] specs = new KeySpec[MAX_RUNS];
    private int runs;
    private int count;

    public int count() {
        return count;
    }

    /** The index among the words of the n-th key. */
    public int position(int key) {
        int run = 0;
        int rest = Objects.checkIndex(key, count);
        while (rest >= counts[run]) {
            rest -= counts[run++];
        }
        return firsts[run] + rest * specs[run].step();
    }

    public KeySpec spec(int key) {
        int run = 0;
        for (int rest = Objects.checkIndex(key, count); rest >= counts[run]; run++) {
            rest -= counts[run];
        }
        return specs[run];
    }

    void clear() {
        runs = 0;
        count = 0;
    }

    public void add(int first, int end, KeySpec spec) {
        if (end > first) {
            firsts[runs] = first;
            counts[runs] = spec.step() == 1 ? end - first : Math.ceilDiv(end - first, spec.step());
            specs[runs] = spec;
            count += counts[runs++];
        }
    }
}
