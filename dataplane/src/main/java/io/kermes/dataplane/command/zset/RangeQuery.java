package io.kermes.dataplane.command.zset;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Flag;
import io.kermes.dataplane.command.IndexRange;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.type.zset.Scored;
import io.kermes.dataplane.type.zset.SortedSetValue;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** The words of ZRANGE and its older forms, from the key on. */
final class RangeQuery {
    private static final long NO_LIMIT = -1;

    private final Measure.Span span;
    private Measure measure;
    private boolean reversed;
    private boolean withScores;
    private long offset;
    private long limit = NO_LIMIT;

    /** The older forms fix the measure and the direction; the newer ones pass null, and read them from options. */
    RangeQuery(Call call, int keyIndex, @Nullable Measure fixedMeasure, boolean fixedReversed) {
        this.measure = fixedMeasure == null ? Measure.RANK : fixedMeasure;
        this.reversed = fixedReversed;
        for (int index = keyIndex + 3; index < call.argCount(); ) {
            index = parseOption(call, index, fixedMeasure == null);
        }
        if (limit != NO_LIMIT && measure == Measure.RANK) {
            throw CommandError.of("syntax error, LIMIT is only supported in combination with either BYSCORE or BYLEX");
        }
        if (withScores && measure == Measure.LEX) {
            throw CommandError.of("syntax error, WITHSCORES not supported in combination with BYLEX");
        }
        this.span = measure.parse(call, keyIndex + 1, reversed);
    }

    boolean withScores() {
        return withScores;
    }

    /** Gives the number of elements to {@code start}, and then the elements to what that returns. */
    void run(@Nullable SortedSetValue set, LongFunction<Consumer<Scored>> start) {
        IndexRange range = set == null ? new IndexRange(0, 0) : limited(span.in(set));
        Consumer<Scored> visitor = start.apply(range.count());
        if (set != null) {
            set.visit(range.first(), range.count(), reversed, visitor);
        }
    }

    private IndexRange limited(IndexRange whole) {
        if (measure == Measure.RANK) {
            return whole;
        }
        if (offset < 0 || offset >= whole.count()) {
            return new IndexRange(0, 0);
        }
        long count = Math.min(whole.count() - offset, limit < 0 ? Long.MAX_VALUE : limit);
        return new IndexRange(whole.first() + (reversed ? whole.count() - offset - count : offset), count);
    }

    private int parseOption(Call call, int index, boolean choosable) {
        Slice option = call.arg(index);
        if (option.is("withscores") && !call.command().has(Flag.WRITE)) {
            withScores = true;
        } else if (option.is("limit") && index + 2 < call.argCount()) {
            offset = call.longArg(index + 1);
            limit = call.longArg(index + 2);
            return index + 3;
        } else if (choosable && !reversed && option.is("rev")) {
            reversed = true;
        } else if (choosable && measure == Measure.RANK && (option.is("byscore") || option.is("bylex"))) {
            measure = option.is("byscore") ? Measure.SCORE : Measure.LEX;
        } else {
            throw CommandError.syntax();
        }
        return index + 1;
    }
}
