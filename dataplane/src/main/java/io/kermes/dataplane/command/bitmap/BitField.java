package io.kermes.dataplane.command.bitmap;

import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.config.Config;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.resp.Integers;
import java.util.OptionalLong;

/** An integer at some place in a string: signed of up to 64 bits, or unsigned of up to 63. */
record BitField(boolean signed, int width, long offset) {
    /** What becomes of a result that does not fit. */
    enum Overflow {
        WRAP,
        SAT,
        FAIL
    }

    static BitField parse(Config config, Slice type, Slice offset) {
        boolean signed = !type.isEmpty() && type.charAt(0) == 'i';
        long width = signed || (!type.isEmpty() && type.charAt(0) == 'u')
                ? Integers.parse(type.subSequence(1, type.length()), 0)
                : 0;
        if (width < 1 || width > (signed ? Long.SIZE : Long.SIZE - 1)) {
            throw CommandError.of(
                    "Invalid bitfield type. Use something like i16 u8. Note that u64 is not supported but i64 is.");
        }
        boolean inFields = !offset.isEmpty() && offset.charAt(0) == '#';
        return new BitField(
                signed,
                (int) width,
                Bitmaps.offset(
                        config, offset.subSequence(inFields ? 1 : 0, offset.length()), inFields ? (int) width : 1));
    }

    long lastBit() {
        return offset + width - 1;
    }

    long get(Slice string) {
        return wrap(Bits.get(string, offset, width));
    }

    void set(Slice string, long value) {
        Bits.set(string, offset, width, value);
    }

    /** What to store for a number that SET was given. For an unsigned field, a negative one reads as a huge one. */
    OptionalLong fit(long value, Overflow overflow) {
        return resolve(value, value > max() || (!signed && value < 0), signed && value < min(), overflow);
    }

    OptionalLong add(long value, long increment, Overflow overflow) {
        long sum = value + increment;
        return resolve(
                sum,
                increment > 0 && (sum < value || sum > max()),
                increment < 0 && (sum > value || sum < min()),
                overflow);
    }

    private OptionalLong resolve(long value, boolean tooHigh, boolean tooLow, Overflow overflow) {
        if (overflow == Overflow.WRAP || !(tooHigh || tooLow)) {
            return OptionalLong.of(wrap(value));
        }
        return overflow == Overflow.FAIL ? OptionalLong.empty() : OptionalLong.of(tooHigh ? max() : min());
    }

    private long wrap(long value) {
        int unused = Long.SIZE - width;
        return signed ? value << unused >> unused : value << unused >>> unused;
    }

    private long max() {
        return (1L << (signed ? width - 1 : width)) - 1;
    }

    private long min() {
        return signed ? -max() - 1 : 0;
    }
}
