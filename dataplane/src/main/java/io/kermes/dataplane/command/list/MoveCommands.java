package io.kermes.dataplane.command.list;

import static io.kermes.dataplane.command.Access.ACCESS;
import static io.kermes.dataplane.command.Access.DELETE;
import static io.kermes.dataplane.command.Access.INSERT;
import static io.kermes.dataplane.command.Access.RW;
import static io.kermes.dataplane.command.Flag.BLOCKING;
import static io.kermes.dataplane.command.Flag.DENYOOM;
import static io.kermes.dataplane.command.Flag.WRITE;

import io.kermes.dataplane.command.Aggregates;
import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.Keys;
import io.kermes.dataplane.command.Spec;
import io.kermes.dataplane.command.blocking.Blocker;
import io.kermes.dataplane.command.blocking.Wait;
import io.kermes.dataplane.keyspace.EventClass;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.type.ValueType;
import io.kermes.dataplane.type.list.End;
import io.kermes.dataplane.type.list.ListValue;
import java.util.Objects;

/** Moving an element from one list to another. */
@Family(Group.LIST)
final class MoveCommands {
    private final Blocker blocker;

    MoveCommands(Blocker blocker) {
        this.blocker = blocker;
    }

    @Spec(
            name = "lmove",
            arity = 5,
            since = "6.2.0",
            flags = {WRITE, DENYOOM},
            keys = {
                @Keys(access = {RW, ACCESS, DELETE}),
                @Keys(
                        at = 2,
                        access = {RW, INSERT})
            },
            syntax = "source destination <LEFT | RIGHT> <LEFT | RIGHT>",
            summary = "Moves an element from an end of one list to an end of another, and gives it.")
    void lmove(Call call) {
        if (!move(call, Lists.parseEnd(call.arg(3)), Lists.parseEnd(call.arg(4)))) {
            call.reply().nil();
        }
    }

    @Spec(
            name = "rpoplpush",
            arity = 3,
            since = "1.2.0",
            flags = {WRITE, DENYOOM},
            keys = {
                @Keys(access = {RW, ACCESS, DELETE}),
                @Keys(
                        at = 2,
                        access = {RW, INSERT})
            },
            syntax = "source destination",
            summary = "As LMOVE with RIGHT and LEFT.")
    void rpoplpush(Call call) {
        if (!move(call, End.RIGHT, End.LEFT)) {
            call.reply().nil();
        }
    }

    @Spec(
            name = "blmove",
            arity = 6,
            since = "6.2.0",
            flags = {WRITE, DENYOOM, BLOCKING},
            keys = {
                @Keys(access = {RW, ACCESS, DELETE}),
                @Keys(
                        at = 2,
                        access = {RW, INSERT})
            },
            syntax = "source destination <LEFT | RIGHT> <LEFT | RIGHT> timeout",
            summary = "As LMOVE, but waits if the source is empty.")
    void blmove(Call call) {
        moveOrWait(call, Lists.parseEnd(call.arg(3)), Lists.parseEnd(call.arg(4)));
    }

    @Spec(
            name = "brpoplpush",
            arity = 4,
            since = "2.2.0",
            flags = {WRITE, DENYOOM, BLOCKING},
            keys = {
                @Keys(access = {RW, ACCESS, DELETE}),
                @Keys(
                        at = 2,
                        access = {RW, INSERT})
            },
            syntax = "source destination timeout",
            summary = "As BLMOVE with RIGHT and LEFT.")
    void brpoplpush(Call call) {
        moveOrWait(call, End.RIGHT, End.LEFT);
    }

    private void moveOrWait(Call call, End from, End to) {
        Wait wait = new Wait(1, 1, ValueType.LIST, Wait.secondsArg(call, call.argCount() - 1));
        if (!move(call, from, to) && !blocker.tryWait(call, wait, attempt -> move(attempt, from, to))) {
            call.reply().nil();
        }
    }

    private static boolean move(Call call, End from, End to) {
        ListValue source = Lists.edit(call, 1);
        if (source == null) {
            return false;
        }
        ListValue destination = Aggregates.editOrCreate(call, call.arg(2), ListValue.class);
        Slice element = call.scratch()
                .copyOf(Objects.requireNonNull(source.walkFrom(from).next()));
        source.removeFrom(from, 1);
        destination.push(to, element);
        call.effect("LMOVE").add(call.arg(1)).add(call.arg(2)).add(from.name()).add(to.name());
        call.changed(call.arg(2), EventClass.LIST, Lists.pushEvent(to));
        call.changed(call.arg(1), EventClass.LIST, Lists.popEvent(from));
        Aggregates.deleteIfEmpty(call, call.arg(1), source);
        call.reply().bulk(element);
        return true;
    }
}
