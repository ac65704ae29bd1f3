package io.kermes.dataplane.command.list;

import static io.kermes.dataplane.command.Access.ACCESS;
import static io.kermes.dataplane.command.Access.DELETE;
import static io.kermes.dataplane.command.Access.RW;
import static io.kermes.dataplane.command.Flag.BLOCKING;
import static io.kermes.dataplane.command.Flag.FAST;
import static io.kermes.dataplane.command.Flag.WRITE;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.Keys;
import io.kermes.dataplane.command.MultiPop;
import io.kermes.dataplane.command.Spec;
import io.kermes.dataplane.command.blocking.Blocker;
import io.kermes.dataplane.command.blocking.Wait;
import io.kermes.dataplane.keyspace.Effect;
import io.kermes.dataplane.type.ValueType;
import io.kermes.dataplane.type.list.End;
import io.kermes.dataplane.type.list.ListValue;

/** Taking from the ends of lists. */
@Family(Group.LIST)
final class PopCommands {
    private final Blocker blocker;

    PopCommands(Blocker blocker) {
        this.blocker = blocker;
    }

    @Spec(
            name = "lpop",
            arity = -2,
            since = "1.0.0",
            flags = {WRITE, FAST},
            keys = @Keys(access = {RW, ACCESS, DELETE}),
            syntax = "key [count]",
            summary = "Removes and gives the first elements of a list.")
    void lpop(Call call) {
        pop(call, End.LEFT);
    }

    @Spec(
            name = "rpop",
            arity = -2,
            since = "1.0.0",
            flags = {WRITE, FAST},
            keys = @Keys(access = {RW, ACCESS, DELETE}),
            syntax = "key [count]",
            summary = "Removes and gives the last elements of a list.")
    void rpop(Call call) {
        pop(call, End.RIGHT);
    }

    @Spec(
            name = "blpop",
            arity = -3,
            since = "2.0.0",
            flags = {WRITE, BLOCKING},
            keys =
                    @Keys(
                            last = -2,
                            access = {RW, ACCESS, DELETE}),
            syntax = "key [key ...] timeout",
            summary = "Takes the first element of the first list that has one, or waits for one.")
    void blpop(Call call) {
        popOrWait(call, End.LEFT);
    }

    @Spec(
            name = "brpop",
            arity = -3,
            since = "2.0.0",
            flags = {WRITE, BLOCKING},
            keys =
                    @Keys(
                            last = -2,
                            access = {RW, ACCESS, DELETE}),
            syntax = "key [key ...] timeout",
            summary = "Takes the last element of the first list that has one, or waits for one.")
    void brpop(Call call) {
        popOrWait(call, End.RIGHT);
    }

    @Spec(
            name = "lmpop",
            arity = -4,
            since = "7.0.0",
            flags = WRITE,
            keys =
                    @Keys(
                            counted = true,
                            access = {RW, ACCESS, DELETE}),
            syntax = "numkeys key [key ...] <LEFT | RIGHT> [COUNT count]",
            summary = "Takes elements from one end of the first list that has any.")
    void lmpop(Call call) {
        if (!popFirstOf(call, MultiPop.parse(call, 1, Lists::parseEnd), true)) {
            call.reply().nilArray();
        }
    }

    @Spec(
            name = "blmpop",
            arity = -5,
            since = "7.0.0",
            flags = {WRITE, BLOCKING},
            keys =
                    @Keys(
                            at = 2,
                            counted = true,
                            access = {RW, ACCESS, DELETE}),
            syntax = "timeout numkeys key [key ...] <LEFT | RIGHT> [COUNT count]",
            summary = "As LMPOP, but waits if no list has an element.")
    void blmpop(Call call) {
        MultiPop<End> request = MultiPop.parse(call, 2, Lists::parseEnd);
        Wait wait = Wait.forPop(request, ValueType.LIST, Wait.secondsArg(call, 1));
        blocker.serveOrWait(call, wait, attempt -> popFirstOf(attempt, request, true));
    }

    private static void pop(Call call, End end) {
        if (call.argCount() > 3) {
            throw CommandError.wrongArity(call.command().name());
        }
        boolean counted = call.argCount() == 3;
        long wanted = counted ? call.countArg(2) : 1;
        ListValue list = Lists.edit(call, 1);
        if (list == null) {
            call.reply().nil(counted);
        } else {
            long count = Math.min(wanted, list.size());
            if (counted) {
                call.reply().array(count);
            }
            Lists.pop(call, call.arg(1), list, end, count);
        }
    }

    private void popOrWait(Call call, End end) {
        MultiPop<End> request = new MultiPop<>(1, call.argCount() - 2, end, 1);
        Wait wait = Wait.forPop(request, ValueType.LIST, Wait.secondsArg(call, call.argCount() - 1));
        blocker.serveOrWait(call, wait, attempt -> popFirstOf(attempt, request, false));
    }

    private static boolean popFirstOf(Call call, MultiPop<End> request, boolean counted) {
        return request.popFirst(call, ListValue.class, (key, list, count) -> {
            Effect effect =
                    call.effect(request.end() == End.LEFT ? "LPOP" : "RPOP").add(key);
            call.reply().array(2);
            call.reply().bulk(key);
            if (counted) {
                effect.add(count);
                call.reply().array(count);
            }
            Lists.pop(call, key, list, request.end(), count);
        });
    }
}
