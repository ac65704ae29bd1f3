package io.kermes.dataplane.type;

import java.util.function.BooleanSupplier;
import java.util.function.LongUnaryOperator;

/** Runs a scan from its start. A step takes a cursor and returns the next, as {@link HashIndex#scan} does. */
public final class Scans {
    private Scans() {}

    public static void toEnd(LongUnaryOperator step) {
        toEndOrUntil(() -> false, step);
    }

    /** It asks only between steps, so the last one may go past what is enough. */
    public static void toEndOrUntil(BooleanSupplier enough, LongUnaryOperator step) {
        long cursor = 0;
        do {
            cursor = step.applyAsLong(cursor);
        } while (cursor != 0 && !enough.getAsBoolean());
    }
}
