package io.kermes.dataplane.type.stream;

import java.util.function.LongBinaryOperator;
import java.util.function.LongUnaryOperator;

/** Bounded work on something that is made of any number of numbered parts. */
final class Parts {
    private Parts() {}

    /** The sum of a measure over all parts, from an evenly spread sample. */
    static long estimate(long parts, int maxSamples, LongUnaryOperator measure) {
        long samples = Math.min(parts, maxSamples);
        long sum = 0;
        for (long sample = 0; sample < samples; sample++) {
            sum += measure.applyAsLong(sample * parts / samples);
        }
        return samples == 0 ? 0 : sum * parts / samples;
    }

    /**
     * Takes one step of {@link Aggregate#compact} in one part. The cursor is the part's number above that part's own
     * cursor; a part whose cursor outgrows its bits is left there, which costs only some unreclaimed space.
     *
     * @param step from a part's number and cursor to its next cursor
     */
    static long compact(long cursor, int innerBits, long parts, LongBinaryOperator step) {
        long part = cursor >>> innerBits;
        long innerMask = (1L << innerBits) - 1;
        long inner = part < parts ? step.applyAsLong(part, cursor & innerMask) : 0;
        if (inner != 0 && inner <= innerMask) {
            return part << innerBits | inner;
        }
        return part + 1 < parts ? (part + 1) << innerBits : 0;
    }
}
