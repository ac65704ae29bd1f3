package io.kermes.dataplane.command.stream;

import static io.kermes.dataplane.command.Access.ACCESS;
import static io.kermes.dataplane.command.Access.RO;
import static io.kermes.dataplane.command.Access.RW;
import static io.kermes.dataplane.command.Access.UPDATE;
import static io.kermes.dataplane.command.Flag.FAST;
import static io.kermes.dataplane.command.Flag.READONLY;
import static io.kermes.dataplane.command.Flag.WRITE;

import io.kermes.dataplane.command.Aggregates;
import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.Keys;
import io.kermes.dataplane.command.Spec;
import io.kermes.dataplane.resp.RespWriter;
import io.kermes.dataplane.type.stream.ConsumerGroup;
import io.kermes.dataplane.type.stream.IdRange;
import io.kermes.dataplane.type.stream.Pending;
import io.kermes.dataplane.type.stream.StreamConsumer;
import io.kermes.dataplane.type.stream.StreamValue;
import java.util.stream.Stream;

/** Acknowledging and listing a group's pending entries. */
@Family(Group.STREAM)
final class PendingCommands {
    private static final int MAX_XPENDING_WORDS = 9;

    @Spec(
            name = "xack",
            arity = -4,
            since = "5.0.0",
            flags = {WRITE, FAST},
            keys = @Keys(access = {RW, UPDATE}),
            syntax = "key group id [id ...]",
            summary = "Takes entries off a group's pending list.")
    void xack(Call call) {
        StreamValue stream = Aggregates.read(call, call.arg(1), StreamValue.class);
        ConsumerGroup group = stream == null ? null : stream.group(call.arg(2));
        long removed = group == null
                ? 0
                : Ids.parseAll(call, 3).stream().filter(group.pending()::remove).count();
        if (removed > 0) {
            call.changedQuietly();
        }
        call.reply().integer(removed);
    }

    @Spec(
            name = "xpending",
            arity = -3,
            since = "5.0.0",
            flags = READONLY,
            keys = @Keys(access = {RO, ACCESS}),
            syntax = "key group [[IDLE min-idle-time] start end count [consumer]]",
            summary = "Sums up a group's pending entries, or lists some of them.")
    void xpending(Call call) {
        if (call.argCount() == 3) {
            summarize(call.reply(), OpenGroup.require(call).group());
            return;
        }
        if (call.argCount() < 6 || call.argCount() > MAX_XPENDING_WORDS) {
            throw CommandError.syntax();
        }
        boolean hasIdle = call.arg(3).is("idle");
        list(call, hasIdle ? call.longArg(4) : 0, hasIdle ? 5 : 3);
    }

    private static void list(Call call, long minIdleMs, int start) {
        long limit = Math.max(Call.toLong(call.optionArg(start + 2)), 0);
        IdRange range = Ids.parseRange(call.arg(start), call.arg(start + 1));
        ConsumerGroup group = OpenGroup.require(call).group();
        boolean hasOwner = start + 3 < call.argCount();
        StreamConsumer owner = hasOwner ? group.consumer(call.arg(start + 3)) : null;
        Stream<Pending> candidates =
                hasOwner && owner == null ? Stream.empty() : group.pending().in(range, owner);
        RespWriter out = call.reply();
        StreamReplies.array(
                out,
                candidates
                        .filter(pending -> pending.idleMs(call.nowMs()) >= minIdleMs)
                        .limit(limit),
                pending -> {
                    out.array(4);
                    out.bulk(pending.id().toString());
                    out.bulk(pending.consumer().name());
                    out.integer(pending.idleMs(call.nowMs()));
                    out.integer(pending.deliveries());
                });
    }

    private static void summarize(RespWriter out, ConsumerGroup group) {
        Pending first = group.pending().firstIn(IdRange.ALL, null);
        Pending last = group.pending().last();
        out.array(4);
        out.integer(group.pending().size());
        if (first == null || last == null) {
            out.nil();
            out.nil();
            out.nilArray();
            return;
        }
        out.bulk(first.id().toString());
        out.bulk(last.id().toString());
        StreamReplies.array(out, group.consumers().filter(consumer -> consumer.pendingCount() > 0), consumer -> {
            out.array(2);
            out.bulk(consumer.name());
            out.bulk(consumer.pendingCount());
        });
    }
}
