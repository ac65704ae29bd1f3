package io.kermes.dataplane.command.stream;

import static io.kermes.dataplane.command.Access.ACCESS;
import static io.kermes.dataplane.command.Access.RO;
import static io.kermes.dataplane.command.Flag.READONLY;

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
import io.kermes.dataplane.type.stream.StreamConsumer;
import io.kermes.dataplane.type.stream.StreamEntry;
import io.kermes.dataplane.type.stream.StreamValue;
import org.jspecify.annotations.Nullable;

/** XINFO. */
@Family(Group.STREAM)
final class StreamInfoCommands {
    private static final long DEFAULT_COUNT = 10;
    private static final int COUNTER_FIELDS = 7;

    @Spec(
            name = "xinfo|stream",
            arity = -3,
            since = "5.0.0",
            flags = READONLY,
            keys =
                    @Keys(
                            at = 2,
                            access = {RO, ACCESS}),
            syntax = "key [FULL [COUNT count]]",
            summary = "Describes a stream; in full, with its entries, groups and consumers.")
    void stream(Call call) {
        StreamValue stream = find(call);
        RespWriter out = call.reply();
        if (call.argCount() == 3) {
            out.map(COUNTER_FIELDS + 3);
            writeCounters(out, stream);
            out.field("groups").integer(stream.groupCount());
            writeEntryOrNil(out.field("first-entry"), stream.entries().first());
            writeEntryOrNil(out.field("last-entry"), stream.entries().last());
        } else {
            long limit = fullLimit(call);
            out.map(COUNTER_FIELDS + 2);
            writeCounters(out, stream);
            StreamReplies.entries(out.field("entries"), stream, IdRange.ALL, false, limit);
            StreamReplies.array(out.field("groups"), stream.groups(), group -> writeInFull(out, stream, group, limit));
        }
    }

    @Spec(
            name = "xinfo|groups",
            arity = 3,
            since = "5.0.0",
            flags = READONLY,
            keys =
                    @Keys(
                            at = 2,
                            access = {RO, ACCESS}),
            syntax = "key",
            summary = "Describes each group of a stream.")
    void groups(Call call) {
        StreamValue stream = find(call);
        RespWriter out = call.reply();
        StreamReplies.array(out, stream.groups(), group -> {
            out.map(6);
            out.field("name").bulk(group.name());
            out.field("consumers").integer(group.consumerCount());
            out.field("pending").integer(group.pending().size());
            writePosition(out, stream, group);
        });
    }

    @Spec(
            name = "xinfo|consumers",
            arity = 4,
            since = "5.0.0",
            flags = READONLY,
            keys =
                    @Keys(
                            at = 2,
                            access = {RO, ACCESS}),
            syntax = "key group",
            summary = "Describes each consumer of a group.")
    void consumers(Call call) {
        ConsumerGroup group = OpenGroup.ofSubcommand(call, find(call)).group();
        RespWriter out = call.reply();
        StreamReplies.array(out, group.consumers(), consumer -> {
            long activeAtMs = consumer.activeAtMs();
            out.map(4);
            out.field("name").bulk(consumer.name());
            out.field("pending").integer(consumer.pendingCount());
            out.field("idle").integer(Math.max(call.nowMs() - consumer.seenAtMs(), 0));
            out.field("inactive")
                    .integer(activeAtMs == StreamConsumer.NEVER ? -1 : Math.max(call.nowMs() - activeAtMs, 0));
        });
    }

    private static StreamValue find(Call call) {
        StreamValue stream = Aggregates.read(call, call.arg(2), StreamValue.class);
        if (stream == null) {
            throw CommandError.noSuchKey();
        }
        return stream;
    }

    private static long fullLimit(Call call) {
        boolean hasCount = call.argCount() == 6 && call.arg(4).is("count");
        if (!call.arg(3).is("full") || (call.argCount() != 4 && !hasCount)) {
            throw CommandError.badSubcommand(call);
        }
        long count = hasCount ? call.longArg(5) : DEFAULT_COUNT;
        return count == 0 ? Long.MAX_VALUE : count < 0 ? DEFAULT_COUNT : count;
    }

    /** There is no radix tree: its keys stand for the chunks, and its nodes for those and the ring that lists them. */
    private static void writeCounters(RespWriter out, StreamValue stream) {
        out.field("length").integer(stream.size());
        out.field("radix-tree-keys").integer(stream.entries().chunkCount());
        out.field("radix-tree-nodes").integer(stream.entries().chunkCount() + 1L);
        out.field("last-generated-id").bulk(stream.lastId().toString());
        out.field("max-deleted-entry-id").bulk(stream.maxDeletedId().toString());
        out.field("entries-added").integer(stream.entriesAdded());
        out.field("recorded-first-entry-id").bulk(stream.firstId().toString());
    }

    private static void writeEntryOrNil(RespWriter out, @Nullable StreamEntry entry) {
        if (entry == null) {
            out.nil();
        } else {
            StreamReplies.entry(out, entry);
        }
    }

    private static void writePosition(RespWriter out, StreamValue stream, ConsumerGroup group) {
        out.field("last-delivered-id").bulk(group.lastDeliveredId().toString());
        out.field("entries-read");
        if (group.entriesRead() == ConsumerGroup.UNKNOWN) {
            out.nil();
        } else {
            out.integer(group.entriesRead());
        }
        out.field("lag");
        Progress.of(stream).lag(group).ifPresentOrElse(out::integer, out::nil);
    }

    private static void writeInFull(RespWriter out, StreamValue stream, ConsumerGroup group, long limit) {
        out.map(7);
        out.field("name").bulk(group.name());
        writePosition(out, stream, group);
        writePending(out, group, null, limit);
        StreamReplies.array(out.field("consumers"), group.consumers(), consumer -> {
            out.map(5);
            out.field("name").bulk(consumer.name());
            out.field("seen-time").integer(consumer.seenAtMs());
            out.field("active-time").integer(consumer.activeAtMs());
            writePending(out, group, consumer, limit);
        });
    }

    /** @param owner null for the whole group's, which name their consumers */
    private static void writePending(RespWriter out, ConsumerGroup group, @Nullable StreamConsumer owner, long limit) {
        out.field("pel-count").integer(owner == null ? group.pending().size() : owner.pendingCount());
        StreamReplies.array(
                out.field("pending"), group.pending().in(IdRange.ALL, owner).limit(limit), pending -> {
                    out.array(owner == null ? 4 : 3);
                    out.bulk(pending.id().toString());
                    if (owner == null) {
                        out.bulk(pending.consumer().name());
                    }
                    out.integer(pending.deliveredAtMs());
                    out.integer(pending.deliveries());
                });
    }
}
