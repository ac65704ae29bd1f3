package io.kermes.dataplane.command.zset;

import static io.kermes.dataplane.command.Access.ACCESS;
import static io.kermes.dataplane.command.Access.DELETE;
import static io.kermes.dataplane.command.Access.RO;
import static io.kermes.dataplane.command.Access.RW;
import static io.kermes.dataplane.command.Flag.FAST;
import static io.kermes.dataplane.command.Flag.READONLY;
import static io.kermes.dataplane.command.Flag.WRITE;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.IndexRange;
import io.kermes.dataplane.command.Keys;
import io.kermes.dataplane.command.Spec;
import io.kermes.dataplane.type.zset.SortedSetValue;

/** Counting and removing ranges. */
@Family(Group.SORTED_SET)
final class SpanCommands {
    @Spec(
            name = "zcount",
            arity = 4,
            since = "2.0.0",
            flags = {READONLY, FAST},
            keys = @Keys(access = {RO, ACCESS}),
            syntax = "key min max",
            summary = "Counts the members in a range of scores.")
    void zcount(Call call) {
        count(call, Measure.SCORE);
    }

    @Spec(
            name = "zlexcount",
            arity = 4,
            since = "2.8.9",
            flags = {READONLY, FAST},
            keys = @Keys(access = {RO, ACCESS}),
            syntax = "key min max",
            summary = "Counts the members in a range of names.")
    void zlexcount(Call call) {
        count(call, Measure.LEX);
    }

    @Spec(
            name = "zremrangebyrank",
            arity = 4,
            since = "2.0.0",
            flags = WRITE,
            keys = @Keys(access = {RW, DELETE}),
            syntax = "key start stop",
            summary = "Removes the members in a range of ranks.")
    void zremrangebyrank(Call call) {
        remove(call, Measure.RANK);
    }

    @Spec(
            name = "zremrangebyscore",
            arity = 4,
            since = "1.2.0",
            flags = WRITE,
            keys = @Keys(access = {RW, DELETE}),
            syntax = "key min max",
            summary = "Removes the members in a range of scores.")
    void zremrangebyscore(Call call) {
        remove(call, Measure.SCORE);
    }

    @Spec(
            name = "zremrangebylex",
            arity = 4,
            since = "2.8.9",
            flags = WRITE,
            keys = @Keys(access = {RW, DELETE}),
            syntax = "key min max",
            summary = "Removes the members in a range of names.")
    void zremrangebylex(Call call) {
        remove(call, Measure.LEX);
    }

    private static void count(Call call, Measure measure) {
        Measure.Span span = measure.parse(call, 2, false);
        SortedSetValue set = SortedSets.read(call, 1);
        call.reply().integer(set == null ? 0 : span.in(set).count());
    }

    private static void remove(Call call, Measure measure) {
        Measure.Span span = measure.parse(call, 2, false);
        SortedSetValue set = SortedSets.edit(call, 1);
        IndexRange range = set == null ? new IndexRange(0, 0) : span.in(set);
        if (set != null && range.count() > 0) {
            set.removeRange(range.first(), range.count());
            SortedSets.reportRemoval(call, call.arg(1), set, call.command().name());
        }
        call.reply().integer(range.count());
    }
}
