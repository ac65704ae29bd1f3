package io.kermes.dataplane.command.zset;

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
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.Keys;
import io.kermes.dataplane.command.Spec;
import io.kermes.dataplane.keyspace.Draft;
import io.kermes.dataplane.keyspace.EventClass;
import io.kermes.dataplane.type.zset.SortedSetValue;
import java.util.List;

/** Combining sorted sets. A plain set may stand among them, and its members score 1. */
@Family(Group.SORTED_SET)
final class AlgebraCommands {
    @Spec(
            name = "zinter",
            arity = -3,
            since = "6.2.0",
            flags = READONLY,
            keys =
                    @Keys(
                            counted = true,
                            access = {RO, ACCESS}),
            syntax = "numkeys key [key ...] [WEIGHTS weight [weight ...]] [AGGREGATE <SUM | MIN | MAX>] [WITHSCORES]",
            summary = "Gives the members that all the sets have, with their scores combined.")
    void zinter(Call call) {
        reply(call, Combination.Kind.INTERSECTION);
    }

    @Spec(
            name = "zinterstore",
            arity = -4,
            since = "2.0.0",
            flags = {WRITE, DENYOOM},
            keys = {
                @Keys(access = {OW, UPDATE}),
                @Keys(
                        at = 2,
                        counted = true,
                        access = {RO, ACCESS})
            },
            syntax = "destination numkeys key [key ...] [WEIGHTS weight [weight ...]] [AGGREGATE <SUM | MIN | MAX>]",
            summary = "Stores what ZINTER would give.")
    void zinterstore(Call call) {
        store(call, Combination.Kind.INTERSECTION);
    }

    @Spec(
            name = "zunion",
            arity = -3,
            since = "6.2.0",
            flags = READONLY,
            keys =
                    @Keys(
                            counted = true,
                            access = {RO, ACCESS}),
            syntax = "numkeys key [key ...] [WEIGHTS weight [weight ...]] [AGGREGATE <SUM | MIN | MAX>] [WITHSCORES]",
            summary = "Gives the members that any of the sets has, with their scores combined.")
    void zunion(Call call) {
        reply(call, Combination.Kind.UNION);
    }

    @Spec(
            name = "zunionstore",
            arity = -4,
            since = "2.0.0",
            flags = {WRITE, DENYOOM},
            keys = {
                @Keys(access = {OW, UPDATE}),
                @Keys(
                        at = 2,
                        counted = true,
                        access = {RO, ACCESS})
            },
            syntax = "destination numkeys key [key ...] [WEIGHTS weight [weight ...]] [AGGREGATE <SUM | MIN | MAX>]",
            summary = "Stores what ZUNION would give.")
    void zunionstore(Call call) {
        store(call, Combination.Kind.UNION);
    }

    @Spec(
            name = "zdiff",
            arity = -3,
            since = "6.2.0",
            flags = READONLY,
            keys =
                    @Keys(
                            counted = true,
                            access = {RO, ACCESS}),
            syntax = "numkeys key [key ...] [WITHSCORES]",
            summary = "Gives the members of the first set that no other has.")
    void zdiff(Call call) {
        reply(call, Combination.Kind.DIFFERENCE);
    }

    @Spec(
            name = "zdiffstore",
            arity = -4,
            since = "6.2.0",
            flags = {WRITE, DENYOOM},
            keys = {
                @Keys(access = {OW, UPDATE}),
                @Keys(
                        at = 2,
                        counted = true,
                        access = {RO, ACCESS})
            },
            syntax = "destination numkeys key [key ...]",
            summary = "Stores what ZDIFF would give.")
    void zdiffstore(Call call) {
        store(call, Combination.Kind.DIFFERENCE);
    }

    @Spec(
            name = "zintercard",
            arity = -3,
            since = "7.0.0",
            flags = READONLY,
            keys =
                    @Keys(
                            counted = true,
                            access = {RO, ACCESS}),
            syntax = "numkeys key [key ...] [LIMIT limit]",
            summary = "Counts the members that all the sets have.")
    void zintercard(Call call) {
        List<Operand> operands = Operand.parseAll(call, 1);
        long limit = Cardinality.parseLimit(call, 2 + operands.size());
        call.reply().integer(Combination.countCommon(operands, limit));
    }

    private static void reply(Call call, Combination.Kind kind) {
        Combination combination = new Combination(call, 1, kind);
        try (Draft<SortedSetValue> result = call.keyspace().draft(SortedSetValue.class)) {
            combination.computeInto(result.value());
            result.value()
                    .forEach(SortedSets.replyElements(
                            call.reply(), result.value().size(), combination.withScores()));
        }
    }

    private static void store(Call call, Combination.Kind kind) {
        Combination combination = new Combination(call, 2, kind);
        try (Draft<SortedSetValue> result = call.keyspace().draft(SortedSetValue.class)) {
            combination.computeInto(result.value());
            Aggregates.store(
                    call, call.arg(1), result, EventClass.ZSET, call.command().name());
        }
    }
}
