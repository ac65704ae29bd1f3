package io.kermes.dataplane.command.set;

import static io.kermes.dataplane.command.Access.ACCESS;
import static io.kermes.dataplane.command.Access.OW;
import static io.kermes.dataplane.command.Access.RO;
import static io.kermes.dataplane.command.Access.UPDATE;
import static io.kermes.dataplane.command.Flag.DENYOOM;
import static io.kermes.dataplane.command.Flag.READONLY;
import static io.kermes.dataplane.command.Flag.WRITE;

import io.kermes.dataplane.command.Aggregates;
import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.Cardinality;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.HeapBudget;
import io.kermes.dataplane.command.Keys;
import io.kermes.dataplane.command.Spec;
import io.kermes.dataplane.keyspace.Draft;
import io.kermes.dataplane.keyspace.EventClass;
import io.kermes.dataplane.type.set.SetValue;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Combining sets. */
@Family(Group.SET)
final class AlgebraCommands {
    @Spec(
            name = "sinter",
            arity = -2,
            since = "1.0.0",
            flags = READONLY,
            keys =
                    @Keys(
                            last = -1,
                            access = {RO, ACCESS}),
            syntax = "key [key ...]",
            summary = "Gives the members that all the sets have.")
    void sinter(Call call) {
        reply(call, SetOperation.INTERSECTION);
    }

    @Spec(
            name = "sinterstore",
            arity = -3,
            since = "1.0.0",
            flags = {WRITE, DENYOOM},
            keys = {
                @Keys(access = {OW, UPDATE}),
                @Keys(
                        at = 2,
                        last = -1,
                        access = {RO, ACCESS})
            },
            syntax = "destination key [key ...]",
            summary = "Stores what SINTER would give.")
    void sinterstore(Call call) {
        store(call, SetOperation.INTERSECTION);
    }

    @Spec(
            name = "sunion",
            arity = -2,
            since = "1.0.0",
            flags = READONLY,
            keys =
                    @Keys(
                            last = -1,
                            access = {RO, ACCESS}),
            syntax = "key [key ...]",
            summary = "Gives the members that any of the sets has.")
    void sunion(Call call) {
        reply(call, SetOperation.UNION);
    }

    @Spec(
            name = "sunionstore",
            arity = -3,
            since = "1.0.0",
            flags = {WRITE, DENYOOM},
            keys = {
                @Keys(access = {OW, UPDATE}),
                @Keys(
                        at = 2,
                        last = -1,
                        access = {RO, ACCESS})
            },
            syntax = "destination key [key ...]",
            summary = "Stores what SUNION would give.")
    void sunionstore(Call call) {
        store(call, SetOperation.UNION);
    }

    @Spec(
            name = "sdiff",
            arity = -2,
            since = "1.0.0",
            flags = READONLY,
            keys =
                    @Keys(
                            last = -1,
                            access = {RO, ACCESS}),
            syntax = "key [key ...]",
            summary = "Gives the members of the first set that no other has.")
    void sdiff(Call call) {
        reply(call, SetOperation.DIFFERENCE);
    }

    @Spec(
            name = "sdiffstore",
            arity = -3,
            since = "1.0.0",
            flags = {WRITE, DENYOOM},
            keys = {
                @Keys(access = {OW, UPDATE}),
                @Keys(
                        at = 2,
                        last = -1,
                        access = {RO, ACCESS})
            },
            syntax = "destination key [key ...]",
            summary = "Stores what SDIFF would give.")
    void sdiffstore(Call call) {
        store(call, SetOperation.DIFFERENCE);
    }

    @Spec(
            name = "sintercard",
            arity = -3,
            since = "7.0.0",
            flags = READONLY,
            keys =
                    @Keys(
                            counted = true,
                            access = {RO, ACCESS}),
            syntax = "numkeys key [key ...] [LIMIT limit]",
            summary = "Counts the members that all the sets have.")
    void sintercard(Call call) {
        long keyCount = call.longArg(1, 1, Long.MAX_VALUE, "numkeys should be greater than 0");
        if (keyCount > call.argCount() - 2L) {
            throw CommandError.of("Number of keys can't be greater than number of args");
        }
        int end = 2 + (int) keyCount;
        long limit = Cardinality.parseLimit(call, end);
        call.reply().integer(SetOperation.intersect(operands(call, 2, end), limit, _ -> {}));
    }

    private static void reply(Call call, SetOperation operation) {
        try (Draft<SetValue> result = call.keyspace().draft(SetValue.class)) {
            operation.apply(operands(call, 1, call.argCount()), result.value());
            Sets.replyMembers(call, result.value());
        }
    }

    private static void store(Call call, SetOperation operation) {
        try (Draft<SetValue> result = call.keyspace().draft(SetValue.class)) {
            operation.apply(operands(call, 2, call.argCount()), result.value());
            Aggregates.store(
                    call, call.arg(1), result, EventClass.SET, call.command().name());
        }
    }

    private static List<@Nullable SetValue> operands(Call call, int start, int end) {
        HeapBudget.requireRoomForWords(call);
        List<@Nullable SetValue> sets = new ArrayList<>();
        for (int index = start; index < end; index++) {
            sets.add(Sets.read(call, index));
        }
        return sets;
    }
}
