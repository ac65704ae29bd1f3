package io.kermes.dataplane.command.stream;

import io.kermes.dataplane.command.Aggregates;
import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.keyspace.EventClass;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.type.stream.ConsumerGroup;
import io.kermes.dataplane.type.stream.Pending;
import io.kermes.dataplane.type.stream.StreamConsumer;
import io.kermes.dataplane.type.stream.StreamId;
import io.kermes.dataplane.type.stream.StreamValue;

/**
 * A group that one call works on. Each change made here enters the change stream as the state that it leaves, so that
 * replaying it needs no clock.
 */
record OpenGroup(Call call, Slice key, StreamValue stream, ConsumerGroup group) {
    private static final int MAX_QUOTED_NAME_BYTES = 4096;

    /** For the commands whose first words are the key and the group. */
    static OpenGroup require(Call call) {
        return require(call, call.arg(1), call.arg(2), "");
    }

    /** Under a write command the lookup makes the stream safe to change: see {@link Moment#setWriting}. */
    static OpenGroup require(Call call, Slice key, Slice name, String errorContext) {
        StreamValue stream = Aggregates.read(call, key, StreamValue.class);
        ConsumerGroup group = stream == null ? null : stream.group(name);
        if (stream == null || group == null) {
            throw new CommandError("NOGROUP No such key '%s' or consumer group '%s'%s"
                    .formatted(quoted(key), quoted(name), errorContext));
        }
        return new OpenGroup(call, key, stream, group);
    }

    /** For the subcommands, which have found their stream and have the group's name after the key. */
    static OpenGroup ofSubcommand(Call call, StreamValue stream) {
        ConsumerGroup group = stream.group(call.arg(3));
        if (group == null) {
            throw new CommandError("NOGROUP No such consumer group '%s' for key name '%s'"
                    .formatted(quoted(call.arg(3)), quoted(call.arg(2))));
        }
        return new OpenGroup(call, call.arg(2), stream, group);
    }

    /** Finds or adds a consumer, which has now been seen. */
    StreamConsumer visitedBy(Slice name) {
        StreamConsumer consumer = group.consumer(name);
        if (consumer == null) {
            return addConsumer(name);
        }
        consumer.setSeenAtMs(call.nowMs());
        return consumer;
    }

    StreamConsumer addConsumer(Slice name) {
        StreamConsumer consumer = group.addConsumer(name, call.nowMs());
        call.effect("XGROUP").add("CREATECONSUMER").add(key).add(group.name()).add(name);
        call.changed(key, EventClass.STREAM, "xgroup-createconsumer");
        return consumer;
    }

    /** The stream must have the entry. */
    void assign(Pending pending) {
        group.pending().put(pending);
        call.effect("XCLAIM")
                .add(key)
                .add(group.name())
                .add(pending.consumer().name())
                .add(0)
                .add(pending.id().toString())
                .add("TIME")
                .add(pending.deliveredAtMs())
                .add("RETRYCOUNT")
                .add(pending.deliveries())
                .add("FORCE")
                .add("JUSTID");
        call.changedQuietly();
    }

    void dropIfPending(StreamId id) {
        if (group.pending().remove(id)) {
            call.effect("XACK").add(key).add(group.name()).add(id.toString());
            call.changedQuietly();
        }
    }

    /** Call after moving the group. */
    void reportPosition() {
        call.effect("XGROUP")
                .add("SETID")
                .add(key)
                .add(group.name())
                .add(group.lastDeliveredId().toString())
                .add("ENTRIESREAD")
                .add(group.entriesRead());
        call.changedQuietly();
    }

    private static String quoted(Slice name) {
        return CommandError.clip(name, MAX_QUOTED_NAME_BYTES);
    }
}
