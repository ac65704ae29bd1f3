package io.kermes.dataplane.type.zset;

import io.kermes.dataplane.memory.Memory;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.type.Records;

/** A view of one element of a sorted set. */
public final class Scored {
    final Slice member = new Slice();
    double score;

    Scored() {}

    public Slice member() {
        return member;
    }

    public double score() {
        return score;
    }

    Scored pointAtRecord(long record) {
        Records.key(record, member);
        score = scoreOfRecord(record);
        return this;
    }

    static double scoreOfRecord(long record) {
        return Double.longBitsToDouble(Memory.getLong(Records.afterKey(record)));
    }
}
