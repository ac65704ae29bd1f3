package io.kermes.dataplane.command.zset;

import static io.kermes.dataplane.command.Access.ACCESS;
import static io.kermes.dataplane.command.Access.DELETE;
import static io.kermes.dataplane.command.Access.RO;
import static io.kermes.dataplane.command.Access.RW;
import static io.kermes.dataplane.command.Flag.FAST;
import static io.kermes.dataplane.command.Flag.READONLY;
import static io.kermes.dataplane.command.Flag.WRITE;

import io.kermes.dataplane.command.Aggregates;
import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.Keys;
import io.kermes.dataplane.command.RandomPicks;
import io.kermes.dataplane.command.ScanOptions;
import io.kermes.dataplane.command.Spec;
import io.kermes.dataplane.keyspace.EventClass;
import io.kermes.dataplane.resp.Doubles;
import io.kermes.dataplane.type.zset.Scored;
import io.kermes.dataplane.type.zset.SortedSetValue;
import org.jspecify.annotations.Nullable;

/** A sorted set's members, by name or by chance. */
@Family(Group.SORTED_SET)
final class MemberCommands {
    @Spec(
            name = "zcard",
            arity = 2,
            since = "1.2.0",
            flags = {READONLY, FAST},
            keys = @Keys(access = RO),
            syntax = "key",
            summary = "Counts a sorted set's members.")
    void zcard(Call call) {
        SortedSetValue set = SortedSets.read(call, 1);
        call.reply().integer(set == null ? 0 : set.size());
    }

    @Spec(
            name = "zscore",
            arity = 3,
            since = "1.2.0",
            flags = {READONLY, FAST},
            keys = @Keys(access = {RO, ACCESS}),
            member = 2,
            syntax = "key member",
            summary = "Gives a member's score.")
    void zscore(Call call) {
        replyScores(call, SortedSets.read(call, 1));
    }

    @Spec(
            name = "zmscore",
            arity = -3,
            since = "6.2.0",
            flags = {READONLY, FAST},
            keys = @Keys(access = {RO, ACCESS}),
            member = 2,
            syntax = "key member [member ...]",
            summary = "Gives several members' scores.")
    void zmscore(Call call) {
        call.reply().array(call.argCount() - 2L);
        replyScores(call, SortedSets.read(call, 1));
    }

    @Spec(
            name = "zrank",
            arity = -3,
            since = "2.0.0",
            flags = {READONLY, FAST},
            keys = @Keys(access = {RO, ACCESS}),
            member = 2,
            syntax = "key member [WITHSCORE]",
            summary = "Gives a member's place, counted from the lowest score.")
    void zrank(Call call) {
        replyRank(call, false);
    }

    @Spec(
            name = "zrevrank",
            arity = -3,
            since = "2.0.0",
            flags = {READONLY, FAST},
            keys = @Keys(access = {RO, ACCESS}),
            member = 2,
            syntax = "key member [WITHSCORE]",
            summary = "Gives a member's place, counted from the highest score.")
    void zrevrank(Call call) {
        replyRank(call, true);
    }

    @Spec(
            name = "zrem",
            arity = -3,
            since = "1.2.0",
            flags = {WRITE, FAST},
            keys = @Keys(access = {RW, DELETE}),
            member = 2,
            syntax = "key member [member ...]",
            summary = "Removes members from a sorted set, and gives how many were there.")
    void zrem(Call call) {
        SortedSetValue set = SortedSets.edit(call, 1);
        call.reply().integer(set == null ? 0 : Aggregates.removeEach(call, set, set::remove, EventClass.ZSET, "zrem"));
    }

    @Spec(
            name = "zrandmember",
            arity = -2,
            since = "6.2.0",
            flags = READONLY,
            keys = @Keys(access = {RO, ACCESS}),
            syntax = "key [count [WITHSCORES]]",
            summary = "Gives random members of a sorted set. With a negative count they may repeat.")
    void zrandmember(Call call) {
        if (call.argCount() == 2) {
            SortedSetValue set = SortedSets.read(call, 1);
            call.reply().bulkOrNil(set == null ? null : set.random().member());
            return;
        }
        long count = RandomPicks.countBefore(call, "withscores");
        RandomPicks<Scored> picks = new RandomPicks<>(call, SortedSets.read(call, 1), count);
        picks.forEach(SortedSets.replyElements(call.reply(), picks.count(), call.argCount() == 4));
    }

    @Spec(
            name = "zscan",
            arity = -3,
            since = "2.8.0",
            flags = READONLY,
            keys = @Keys(access = {RO, ACCESS}),
            syntax = "key cursor [MATCH pattern] [COUNT count]",
            summary =
                    "Lists some of a sorted set's members with their scores, and gives the cursor from which to go on.")
    void zscan(Call call) {
        ScanOptions options = new ScanOptions(call, 2);
        options.reply(call, SortedSets.read(call, 1), element -> {
            call.reply().bulk(element.member());
            call.reply().bulk(Doubles.format(element.score()));
            return 2;
        });
    }

    private static void replyScores(Call call, @Nullable SortedSetValue set) {
        for (int index = 2; index < call.argCount(); index++) {
            SortedSets.replyScore(call.reply(), set == null ? Double.NaN : set.score(call.arg(index)));
        }
    }

    private static void replyRank(Call call, boolean fromHighest) {
        if (call.argCount() > 4) {
            throw CommandError.wrongArity(call.command().name());
        }
        boolean withScore = call.argCount() == 4;
        if (withScore && !call.arg(3).is("withscore")) {
            throw CommandError.syntax();
        }
        SortedSetValue set = SortedSets.read(call, 1);
        double score = set == null ? Double.NaN : set.score(call.arg(2));
        if (set == null || Double.isNaN(score)) {
            call.reply().nil(withScore);
            return;
        }
        long rank = set.rankOf(call.arg(2), score);
        if (withScore) {
            call.reply().array(2);
        }
        call.reply().integer(fromHighest ? set.size() - 1 - rank : rank);
        if (withScore) {
            call.reply().floating(score);
        }
    }
}
