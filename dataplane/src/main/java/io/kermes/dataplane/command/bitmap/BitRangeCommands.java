package io.kermes.dataplane.command.bitmap;

import static io.kermes.dataplane.command.Access.ACCESS;
import static io.kermes.dataplane.command.Access.RO;
import static io.kermes.dataplane.command.Flag.READONLY;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.Keys;
import io.kermes.dataplane.command.Spec;
import io.kermes.dataplane.command.string.Strings;
import io.kermes.dataplane.memory.Slice;

/** Counting and finding bits. */
@Family(Group.BITMAP)
final class BitRangeCommands {
    /** In bytes or in bits, and where negative from the string's end. Both ends are included. */
    private record Range(long start, long end, int unitBits) {
        long firstBit(Slice string) {
            return Math.min(resolve(start, string), units(string)) * unitBits;
        }

        long lastBit(Slice string) {
            return (Math.min(resolve(end, string), units(string) - 1) + 1) * unitBits - 1;
        }

        private long resolve(long index, Slice string) {
            return Math.max(index < 0 ? units(string) + index : index, 0);
        }

        private long units(Slice string) {
            return (long) string.length() * Byte.SIZE / unitBits;
        }
    }

    @Spec(
            name = "bitcount",
            arity = -2,
            since = "2.6.0",
            flags = READONLY,
            keys = @Keys(access = {RO, ACCESS}),
            syntax = "key [start end [BYTE | BIT]]",
            summary = "Counts the bits that are set in a string, or in part of it.")
    void bitcount(Call call) {
        if (call.argCount() == 3) {
            throw CommandError.syntax();
        }
        Range range = parseRange(call, 2);
        Slice string = Bitmaps.read(call);
        long first = range.firstBit(string);
        long last = range.lastBit(string);
        boolean reversed = range.start() < 0 && range.start() > range.end();
        call.reply().integer(reversed || first > last ? 0 : Bits.count(string, first, last));
    }

    @Spec(
            name = "bitpos",
            arity = -3,
            since = "2.8.7",
            flags = READONLY,
            keys = @Keys(access = {RO, ACCESS}),
            syntax = "key bit [start [end [BYTE | BIT]]]",
            summary = "Finds the first bit that is set, or the first that is clear.")
    void bitpos(Call call) {
        long bit = call.longArg(2);
        if (bit != 0 && bit != 1) {
            throw CommandError.of("The bit argument must be 1 or 0.");
        }
        Range range = parseRange(call, 3);
        Slice string = Strings.read(call, call.arg(1));
        if (string == null) {
            call.reply().integer(-bit);
            return;
        }
        long first = range.firstBit(string);
        long last = range.lastBit(string);
        long found = first > last ? -1 : Bits.find(string, bit == 1, first, last);
        // With no end given, the string counts as padded with zeros.
        boolean inPadding = found < 0 && bit == 0 && first <= last && call.argCount() < 5;
        call.reply().integer(inPadding ? last + 1 : found);
    }

    private static Range parseRange(Call call, int index) {
        int words = call.argCount() - index;
        if (words > 3) {
            throw CommandError.syntax();
        }
        long start = words > 0 ? call.longArg(index) : 0;
        long end = words > 1 ? call.longArg(index + 1) : -1;
        boolean inBits = words == 3 && call.arg(index + 2).is("bit");
        if (words == 3 && !inBits && !call.arg(index + 2).is("byte")) {
            throw CommandError.syntax();
        }
        return new Range(start, end, inBits ? 1 : Byte.SIZE);
    }
}
