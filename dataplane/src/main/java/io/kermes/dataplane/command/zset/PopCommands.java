package io.kermes.dataplane.command.zset;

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
import io.kermes.dataplane.command.Keywords;
import io.kermes.dataplane.command.MultiPop;
import io.kermes.dataplane.command.Spec;
import io.kermes.dataplane.command.blocking.Blocker;
import io.kermes.dataplane.command.blocking.Wait;
import io.kermes.dataplane.keyspace.Effect;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.resp.RespWriter;
import io.kermes.dataplane.type.ValueType;
import io.kermes.dataplane.type.zset.Scored;
import io.kermes.dataplane.type.zset.SortedSetValue;
import java.util.function.Consumer;

/** Taking the members with the lowest or highest scores. */
@Family(Group.SORTED_SET)
final class PopCommands {
    private final Blocker blocker;

    private enum Extreme {
        MIN,
        MAX
    }

    PopCommands(Blocker blocker) {
        this.blocker = blocker;
    }

    @Spec(
            name = "zpopmin",
            arity = -2,
            since = "5.0.0",
            flags = {WRITE, FAST},
            keys = @Keys(access = {RW, ACCESS, DELETE}),
            syntax = "key [count]",
            summary = "Removes and gives the members with the lowest scores.")
    void zpopmin(Call call) {
        pop(call, Extreme.MIN);
    }

    @Spec(
            name = "zpopmax",
            arity = -2,
            since = "5.0.0",
            flags = {WRITE, FAST},
            keys = @Keys(access = {RW, ACCESS, DELETE}),
            syntax = "key [count]",
            summary = "Removes and gives the members with the highest scores.")
    void zpopmax(Call call) {
        pop(call, Extreme.MAX);
    }

    @Spec(
            name = "bzpopmin",
            arity = -3,
            since = "5.0.0",
            flags = {WRITE, BLOCKING, FAST},
            keys =
                    @Keys(
                            last = -2,
                            access = {RW, ACCESS, DELETE}),
            syntax = "key [key ...] timeout",
            summary = "Takes the lowest member of the first sorted set that has one, or waits for one.")
    void bzpopmin(Call call) {
        popOrWait(call, Extreme.MIN);
    }

    @Spec(
            name = "bzpopmax",
            arity = -3,
            since = "5.0.0",
            flags = {WRITE, BLOCKING, FAST},
            keys =
                    @Keys(
                            last = -2,
                            access = {RW, ACCESS, DELETE}),
            syntax = "key [key ...] timeout",
            summary = "Takes the highest member of the first sorted set that has one, or waits for one.")
    void bzpopmax(Call call) {
        popOrWait(call, Extreme.MAX);
    }

    @Spec(
            name = "zmpop",
            arity = -4,
            since = "7.0.0",
            flags = WRITE,
            keys =
                    @Keys(
                            counted = true,
                            access = {RW, ACCESS, DELETE}),
            syntax = "numkeys key [key ...] <MIN | MAX> [COUNT count]",
            summary = "Takes the lowest or highest members of the first sorted set that has any.")
    void zmpop(Call call) {
        if (!popFirstOf(call, MultiPop.parse(call, 1, PopCommands::parseExtreme), true)) {
            call.reply().nilArray();
        }
    }

    @Spec(
            name = "bzmpop",
            arity = -5,
            since = "7.0.0",
            flags = {WRITE, BLOCKING},
            keys =
                    @Keys(
                            at = 2,
                            counted = true,
                            access = {RW, ACCESS, DELETE}),
            syntax = "timeout numkeys key [key ...] <MIN | MAX> [COUNT count]",
            summary = "As ZMPOP, but waits if no sorted set has a member.")
    void bzmpop(Call call) {
        MultiPop<Extreme> request = MultiPop.parse(call, 2, PopCommands::parseExtreme);
        blocker.serveOrWait(
                call,
                Wait.forPop(request, ValueType.ZSET, Wait.secondsArg(call, 1)),
                attempt -> popFirstOf(attempt, request, true));
    }

    private static void pop(Call call, Extreme extreme) {
        if (call.argCount() > 3) {
            throw CommandError.syntax();
        }
        boolean counted = call.argCount() == 3;
        long wanted = counted ? call.countArg(2) : 1;
        SortedSetValue set = SortedSets.edit(call, 1);
        long count = set == null ? 0 : Math.min(wanted, set.size());
        Consumer<Scored> writer = SortedSets.replyElements(
                call.reply(), count, true, counted && call.reply().isResp3());
        if (set != null && count > 0) {
            take(call, call.arg(1), set, extreme, count, writer);
        }
    }

    private void popOrWait(Call call, Extreme extreme) {
        MultiPop<Extreme> request = new MultiPop<>(1, call.argCount() - 2, extreme, 1);
        blocker.serveOrWait(
                call,
                Wait.forPop(request, ValueType.ZSET, Wait.secondsArg(call, call.argCount() - 1)),
                attempt -> popFirstOf(attempt, request, false));
    }

    private static boolean popFirstOf(Call call, MultiPop<Extreme> request, boolean counted) {
        return request.popFirst(call, SortedSetValue.class, (key, set, count) -> {
            RespWriter reply = call.reply();
            Effect effect = call.effect("ZPOP" + request.end()).add(key);
            reply.array(counted ? 2 : 3);
            reply.bulk(key);
            if (counted) {
                effect.add(count);
            }
            take(
                    call,
                    key,
                    set,
                    request.end(),
                    count,
                    counted
                            ? SortedSets.replyElements(reply, count, true, true)
                            : element -> {
                                reply.bulk(element.member());
                                reply.floating(element.score());
                            });
        });
    }

    private static void take(
            Call call, Slice key, SortedSetValue set, Extreme extreme, long count, Consumer<Scored> writer) {
        long first = extreme == Extreme.MIN ? 0 : set.size() - count;
        set.visit(first, count, extreme == Extreme.MAX, writer);
        set.removeRange(first, count);
        SortedSets.reportRemoval(call, key, set, extreme == Extreme.MIN ? "zpopmin" : "zpopmax");
    }

    private static Extreme parseExtreme(Slice word) {
        return Keywords.find(Extreme.class, word).orElseThrow(CommandError::syntax);
    }
}
