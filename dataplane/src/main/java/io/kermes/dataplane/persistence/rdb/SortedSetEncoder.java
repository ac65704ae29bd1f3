package io.kermes.dataplane.persistence.rdb;

import io.kermes.dataplane.memory.Buffer;
import io.kermes.dataplane.type.zset.SortedSetValue;

/** Writes a sorted set from the highest score down, so that Redis adds each member at the head of its skip list. */
final class SortedSetEncoder extends AggregateEncoder<SortedSetValue> {
    private final StringEncoder strings;

    SortedSetEncoder(StringEncoder strings) {
        super(SortedSetValue.class, Encoding.SORTED_SET);
        this.strings = strings;
    }

    @Override
    boolean step(SortedSetValue set, Buffer out) {
        long left = set.size() - written;
        long count = Math.min(left, ELEMENTS_PER_STEP);
        set.visit(left - count, count, true, element -> {
            strings.write(element.member(), out);
            out.putWord(Double.doubleToRawLongBits(element.score()), Double.BYTES);
        });
        written += count;
        return count < left;
    }
}
