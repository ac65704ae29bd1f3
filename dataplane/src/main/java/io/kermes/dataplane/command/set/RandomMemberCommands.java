package io.kermes.dataplane.command.set;

import static io.kermes.dataplane.command.Access.ACCESS;
import static io.kermes.dataplane.command.Access.DELETE;
import static io.kermes.dataplane.command.Access.RO;
import static io.kermes.dataplane.command.Access.RW;
import static io.kermes.dataplane.command.Flag.FAST;
import static io.kermes.dataplane.command.Flag.READONLY;
import static io.kermes.dataplane.command.Flag.WRITE;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.Keys;
import io.kermes.dataplane.command.RandomPicks;
import io.kermes.dataplane.command.Spec;
import io.kermes.dataplane.keyspace.Effect;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.type.Rebuilder;
import io.kermes.dataplane.type.set.SetValue;

/** Members chosen by chance. */
@Family(Group.SET)
final class RandomMemberCommands {
    @Spec(
            name = "srandmember",
            arity = -2,
            since = "1.0.0",
            flags = READONLY,
            keys = @Keys(access = {RO, ACCESS}),
            syntax = "key [count]",
            summary = "Gives random members of a set. With a negative count they may repeat.")
    void srandmember(Call call) {
        if (!isCounted(call)) {
            SetValue set = Sets.read(call, 1);
            call.reply().bulkOrNil(set == null ? null : set.random());
            return;
        }
        long count = call.negatableArg(2);
        RandomPicks<Slice> picks = new RandomPicks<>(call, Sets.read(call, 1), count);
        call.reply().array(picks.count());
        picks.forEach(call.reply()::bulk);
    }

    @Spec(
            name = "spop",
            arity = -2,
            since = "1.0.0",
            flags = {WRITE, FAST},
            keys = @Keys(access = {RW, ACCESS, DELETE}),
            syntax = "key [count]",
            summary = "Removes and gives random members of a set.")
    void spop(Call call) {
        boolean counted = isCounted(call);
        long wanted = counted ? call.countArg(2) : 1;
        SetValue set = Sets.edit(call, 1);
        long count = set == null ? 0 : Math.min(wanted, set.size());
        if (counted) {
            call.reply().set(count);
        } else if (set == null) {
            call.reply().nil();
        }
        if (set != null && count > 0) {
            pop(call, set, count);
        }
    }

    private static void pop(Call call, SetValue set, long count) {
        for (long left = count; left > 0; ) {
            Effect effect = call.effect("SREM").add(call.arg(1));
            for (int batch = 0; batch < Rebuilder.MAX_ELEMENTS_PER_COMMAND && left > 0; batch++, left--) {
                Slice member = set.random();
                call.reply().bulk(member);
                effect.add(member);
                set.remove(member);
            }
        }
        Sets.reportRemoval(call, set, "spop");
    }

    private static boolean isCounted(Call call) {
        if (call.argCount() > 3) {
            throw CommandError.syntax();
        }
        return call.argCount() == 3;
    }
}
