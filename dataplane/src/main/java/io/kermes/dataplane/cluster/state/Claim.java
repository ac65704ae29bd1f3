package io.kermes.dataplane.cluster.state;

import java.util.BitSet;

/** A node's word that it owned these slots in this epoch. The set is never changed afterwards. */
public record Claim(long epoch, BitSet slots) {
    /** Far above any real epoch, and far enough below overflow that counting on from it is safe. */
    public static final long MAX_EPOCH = 1L << 62;

    public Claim {
        checkEpoch(epoch);
    }

    public static long checkEpoch(long epoch) {
        if (epoch < 0 || epoch > MAX_EPOCH) {
            throw new IllegalArgumentException("an epoch is out of range");
        }
        return epoch;
    }
}
