package io.kermes.dataplane.command.stream;

import static io.kermes.dataplane.command.Access.ACCESS;
import static io.kermes.dataplane.command.Access.RO;
import static io.kermes.dataplane.command.Flag.FAST;
import static io.kermes.dataplane.command.Flag.READONLY;

import io.kermes.dataplane.command.Aggregates;
import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.Keys;
import io.kermes.dataplane.command.Spec;
import io.kermes.dataplane.type.stream.IdRange;
import io.kermes.dataplane.type.stream.StreamValue;

/** Reading a stream by id. */
@Family(Group.STREAM)
final class RangeCommands {
    @Spec(
            name = "xlen",
            arity = 2,
            since = "5.0.0",
            flags = {READONLY, FAST},
            keys = @Keys(access = RO),
            syntax = "key",
            summary = "Counts a stream's entries.")
    void xlen(Call call) {
        StreamValue stream = Aggregates.read(call, call.arg(1), StreamValue.class);
        call.reply().integer(stream == null ? 0 : stream.size());
    }

    @Spec(
            name = "xrange",
            arity = -4,
            since = "5.0.0",
            flags = READONLY,
            keys = @Keys(access = {RO, ACCESS}),
            syntax = "key start end [COUNT count]",
            summary = "Gives the entries between two ids, oldest first.")
    void xrange(Call call) {
        range(call, Ids.parseRange(call.arg(2), call.arg(3)), false);
    }

    @Spec(
            name = "xrevrange",
            arity = -4,
            since = "5.0.0",
            flags = READONLY,
            keys = @Keys(access = {RO, ACCESS}),
            syntax = "key end start [COUNT count]",
            summary = "Gives the entries between two ids, newest first.")
    void xrevrange(Call call) {
        range(call, Ids.parseRange(call.arg(3), call.arg(2)), true);
    }

    private static void range(Call call, IdRange range, boolean descending) {
        long limit = Long.MAX_VALUE;
        for (int index = 4; index < call.argCount(); index += 2) {
            if (!call.arg(index).is("count")) {
                throw CommandError.syntax();
            }
            limit = Call.toLong(call.optionArg(index + 1));
        }
        StreamValue stream = Aggregates.read(call, call.arg(1), StreamValue.class);
        if (stream == null) {
            call.reply().array(0);
        } else if (limit <= 0) {
            call.reply().nilArray();
        } else {
            StreamReplies.entries(call.reply(), stream, range, descending, limit);
        }
    }
}
