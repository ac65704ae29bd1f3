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
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.Keys;
import io.kermes.dataplane.command.Spec;
import io.kermes.dataplane.keyspace.Draft;
import io.kermes.dataplane.keyspace.EventClass;
import io.kermes.dataplane.type.zset.SortedSetValue;

/** Reading ranges. */
@Family(Group.SORTED_SET)
final class RangeCommands {
    @Spec(
            name = "zrange",
            arity = -4,
            since = "1.2.0",
            flags = READONLY,
            keys = @Keys(access = {RO, ACCESS}),
            syntax = "key start stop [BYSCORE | BYLEX] [REV] [LIMIT offset count] [WITHSCORES]",
            summary = "Gives the members in a range of ranks, scores or names.")
    void zrange(Call call) {
        reply(call, new RangeQuery(call, 1, null, false));
    }

    @Spec(
            name = "zrevrange",
            arity = -4,
            since = "1.2.0",
            flags = READONLY,
            keys = @Keys(access = {RO, ACCESS}),
            syntax = "key start stop [WITHSCORES]",
            summary = "As ZRANGE with REV.")
    void zrevrange(Call call) {
        reply(call, new RangeQuery(call, 1, Measure.RANK, true));
    }

    @Spec(
            name = "zrangebyscore",
            arity = -4,
            since = "1.0.5",
            flags = READONLY,
            keys = @Keys(access = {RO, ACCESS}),
            syntax = "key min max [WITHSCORES] [LIMIT offset count]",
            summary = "As ZRANGE with BYSCORE.")
    void zrangebyscore(Call call) {
        reply(call, new RangeQuery(call, 1, Measure.SCORE, false));
    }

    @Spec(
            name = "zrevrangebyscore",
            arity = -4,
            since = "2.2.0",
            flags = READONLY,
            keys = @Keys(access = {RO, ACCESS}),
            syntax = "key max min [WITHSCORES] [LIMIT offset count]",
            summary = "As ZRANGE with BYSCORE and REV.")
    void zrevrangebyscore(Call call) {
        reply(call, new RangeQuery(call, 1, Measure.SCORE, true));
    }

    @Spec(
            name = "zrangebylex",
            arity = -4,
            since = "2.8.9",
            flags = READONLY,
            keys = @Keys(access = {RO, ACCESS}),
            syntax = "key min max [LIMIT offset count]",
            summary = "As ZRANGE with BYLEX.")
    void zrangebylex(Call call) {
        reply(call, new RangeQuery(call, 1, Measure.LEX, false));
    }

    @Spec(
            name = "zrevrangebylex",
            arity = -4,
            since = "2.8.9",
            flags = READONLY,
            keys = @Keys(access = {RO, ACCESS}),
            syntax = "key max min [LIMIT offset count]",
            summary = "As ZRANGE with BYLEX and REV.")
    void zrevrangebylex(Call call) {
        reply(call, new RangeQuery(call, 1, Measure.LEX, true));
    }

    @Spec(
            name = "zrangestore",
            arity = -5,
            since = "6.2.0",
            flags = {WRITE, DENYOOM},
            keys = {
                @Keys(access = {OW, UPDATE}),
                @Keys(
                        at = 2,
                        access = {RO, ACCESS})
            },
            syntax = "dst src min max [BYSCORE | BYLEX] [REV] [LIMIT offset count]",
            summary = "Stores what ZRANGE would give.")
    void zrangestore(Call call) {
        RangeQuery query = new RangeQuery(call, 2, null, false);
        try (Draft<SortedSetValue> result = call.keyspace().draft(SortedSetValue.class)) {
            query.run(SortedSets.read(call, 2), _ -> element -> result.value().put(element.member(), element.score()));
            Aggregates.store(call, call.arg(1), result, EventClass.ZSET, "zrangestore");
        }
    }

    private static void reply(Call call, RangeQuery query) {
        query.run(SortedSets.read(call, 1), count -> SortedSets.replyElements(call.reply(), count, query.withScores()));
    }
}
