package io.kermes.dataplane.command.zset;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.IndexRange;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.resp.Doubles;
import io.kermes.dataplane.type.zset.Cut;
import io.kermes.dataplane.type.zset.SortedSetValue;

/** The three ways to name the ends of a range. */
enum Measure {
    RANK,
    SCORE,
    LEX;

    /** A range that has been read, and can be found in any set. */
    @FunctionalInterface
    interface Span {
        IndexRange in(SortedSetValue set);
    }

    /** A reversed range names its high end first, and counts ranks from the top. */
    Span parse(Call call, int index, boolean reversed) {
        if (this == RANK) {
            long start = call.longArg(index);
            long stop = call.longArg(index + 1);
            return set -> {
                IndexRange range = IndexRange.of(start, stop, set.size());
                return reversed ? new IndexRange(set.size() - range.first() - range.count(), range.count()) : range;
            };
        }
        Cut low = cut(call.arg(reversed ? index + 1 : index), false);
        Cut high = cut(call.arg(reversed ? index : index + 1), true);
        return set -> {
            long first = set.countBelow(low);
            return new IndexRange(first, Math.max(set.countBelow(high) - first, 0));
        };
    }

    private Cut cut(Slice word, boolean isHigh) {
        char marker = word.isEmpty() ? 0 : word.charAt(0);
        boolean aboveEqual = isHigh != (marker == '(');
        if (this == SCORE) {
            Slice number = word.subSequence(marker == '(' ? 1 : 0, word.length());
            double score = number.isEmpty() ? 0 : Doubles.parse(number);
            if (Double.isNaN(score)) {
                throw CommandError.of("min or max is not a float");
            }
            return Cut.atScore(score, aboveEqual);
        }
        if (marker == '(' || marker == '[') {
            return Cut.atMember(word.subSequence(1, word.length()), aboveEqual);
        }
        if (word.length() != 1 || (marker != '-' && marker != '+')) {
            throw CommandError.of("min or max not valid string range item");
        }
        return marker == '-' ? Cut.BOTTOM : Cut.TOP;
    }
}
