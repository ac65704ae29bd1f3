package io.kermes.dataplane.command.list;

import static io.kermes.dataplane.command.Access.INSERT;
import static io.kermes.dataplane.command.Access.RW;
import static io.kermes.dataplane.command.Flag.DENYOOM;
import static io.kermes.dataplane.command.Flag.FAST;
import static io.kermes.dataplane.command.Flag.WRITE;

import io.kermes.dataplane.command.Aggregates;
import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.Keys;
import io.kermes.dataplane.command.Spec;
import io.kermes.dataplane.keyspace.EventClass;
import io.kermes.dataplane.type.list.End;
import io.kermes.dataplane.type.list.ListValue;
import org.jspecify.annotations.Nullable;

/** Adding to the ends of lists. */
@Family(Group.LIST)
final class PushCommands {
    @Spec(
            name = "lpush",
            arity = -3,
            since = "1.0.0",
            flags = {WRITE, DENYOOM, FAST},
            keys = @Keys(access = {RW, INSERT}),
            syntax = "key element [element ...]",
            summary = "Adds elements to the start of a list, one after another.")
    void lpush(Call call) {
        push(call, Aggregates.editOrCreate(call, call.arg(1), ListValue.class), End.LEFT);
    }

    @Spec(
            name = "rpush",
            arity = -3,
            since = "1.0.0",
            flags = {WRITE, DENYOOM, FAST},
            keys = @Keys(access = {RW, INSERT}),
            syntax = "key element [element ...]",
            summary = "Adds elements to the end of a list.")
    void rpush(Call call) {
        push(call, Aggregates.editOrCreate(call, call.arg(1), ListValue.class), End.RIGHT);
    }

    @Spec(
            name = "lpushx",
            arity = -3,
            since = "2.2.0",
            flags = {WRITE, DENYOOM, FAST},
            keys = @Keys(access = {RW, INSERT}),
            syntax = "key element [element ...]",
            summary = "As LPUSH, but only if the list exists.")
    void lpushx(Call call) {
        push(call, Lists.edit(call, 1), End.LEFT);
    }

    @Spec(
            name = "rpushx",
            arity = -3,
            since = "2.2.0",
            flags = {WRITE, DENYOOM, FAST},
            keys = @Keys(access = {RW, INSERT}),
            syntax = "key element [element ...]",
            summary = "As RPUSH, but only if the list exists.")
    void rpushx(Call call) {
        push(call, Lists.edit(call, 1), End.RIGHT);
    }

    private static void push(Call call, @Nullable ListValue list, End end) {
        if (list == null) {
            call.reply().integer(0);
            return;
        }
        for (int index = 2; index < call.argCount(); index++) {
            list.push(end, call.arg(index));
        }
        call.changed(call.arg(1), EventClass.LIST, Lists.pushEvent(end));
        call.reply().integer(list.size());
    }
}
