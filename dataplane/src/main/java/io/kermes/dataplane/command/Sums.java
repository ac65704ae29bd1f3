package io.kermes.dataplane.command;

import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.resp.LongDouble;

/** Additions that refuse a result which cannot be stored. */
public final class Sums {
    private Sums() {}

    public static long of(long value, long increment) {
        try {
            return Math.addExact(value, increment);
        } catch (ArithmeticException _) {
            throw CommandError.of("increment or decrement would overflow");
        }
    }

    /** As text. */
    public static Slice of(Call call, LongDouble value, LongDouble increment) {
        LongDouble sum = value.plus(increment);
        if (!sum.isFinite()) {
            throw CommandError.of("increment would produce NaN or Infinity");
        }
        return call.scratch().of(sum.toString());
    }
}
