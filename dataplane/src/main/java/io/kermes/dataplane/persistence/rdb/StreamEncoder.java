package io.kermes.dataplane.persistence.rdb;

import io.kermes.dataplane.memory.Buffer;
import io.kermes.dataplane.type.stream.ConsumerGroup;
import io.kermes.dataplane.type.stream.IdRange;
import io.kermes.dataplane.type.stream.Pending;
import io.kermes.dataplane.type.stream.StreamConsumer;
import io.kermes.dataplane.type.stream.StreamId;
import io.kermes.dataplane.type.stream.StreamValue;
import org.jspecify.annotations.Nullable;

/** Writes a stream: its nodes, its counters, and each group with its pending entries and its consumers. */
final class StreamEncoder extends AggregateEncoder<StreamValue> {
    static final String ACTIVE_TIMES_FIELD = "kermes-stream-active-times";

    /** Where the consumers' active times go. Redis 7.0's layout has no place for them. */
    enum ActiveTimes {
        IN_VALUE,
        /** In an AUX field after the key, unless all equal the seen times. Redis skips it. */
        AFTER_VALUE,
        LEFT_OUT
    }

    private enum Step {
        NODE,
        GROUP,
        PENDING,
        CONSUMER,
        OWNED,
        ACTIVE_TIME,
        DONE
    }

    private final StringEncoder strings;
    private final StreamNodeEncoder nodes;
    private final ActiveTimes activeTimes;
    private Step step = Step.NODE;
    private int chunk;
    private long groupRank;
    private long consumerRank;

    /** Of the pending entries of the current group or consumer. */
    private IdRange unwritten = IdRange.ALL;

    private long consumersInAll;
    private boolean activeTimesDiffer;

    StreamEncoder(StringEncoder strings, ListpackEncoder listpack, ActiveTimes activeTimes) {
        super(StreamValue.class, activeTimes == ActiveTimes.IN_VALUE ? Encoding.STREAM_3 : Encoding.STREAM_2);
        this.strings = strings;
        this.nodes = new StreamNodeEncoder(strings, listpack);
        this.activeTimes = activeTimes;
    }

    @Override
    void writeHead(StreamValue stream, Buffer out) {
        LengthEncoder.write(stream.entries().chunkCount(), out);
    }

    @Override
    boolean step(StreamValue stream, Buffer out) {
        written++;
        step = switch (step) {
            case NODE -> chunk < stream.entries().chunkCount() ? writeNode(stream, out) : writeCounters(stream, out);
            case GROUP -> groupRank < stream.groupCount() ? writeGroup(group(stream), out) : afterGroups(out);
            case PENDING -> writePending(group(stream), out);
            case CONSUMER -> writeConsumer(group(stream), out);
            case OWNED -> writeOwned(group(stream), out);
            case ACTIVE_TIME -> groupRank < stream.groupCount() ? writeActiveTime(group(stream), out) : Step.DONE;
            case DONE -> throw new IllegalStateException("The stream is already written");
        };
        return step != Step.DONE;
    }

    private Step writeNode(StreamValue stream, Buffer out) {
        written += stream.entries().sizeOfChunk(chunk);
        nodes.write(stream.entries(), chunk++, out);
        return Step.NODE;
    }

    private static Step writeCounters(StreamValue stream, Buffer out) {
        LengthEncoder.write(stream.size(), out);
        writeId(stream.lastId(), out);
        writeId(stream.firstId(), out);
        writeId(stream.maxDeletedId(), out);
        LengthEncoder.write(stream.entriesAdded(), out);
        LengthEncoder.write(stream.groupCount(), out);
        return Step.GROUP;
    }

    private Step writeGroup(ConsumerGroup group, Buffer out) {
        strings.write(group.name(), out);
        writeId(group.lastDeliveredId(), out);
        LengthEncoder.write(group.entriesRead(), out);
        LengthEncoder.write(group.pending().size(), out);
        return Step.PENDING;
    }

    private Step writePending(ConsumerGroup group, Buffer out) {
        Pending pending = nextPending(group, null);
        if (pending == null) {
            LengthEncoder.write(group.consumerCount(), out);
            return Step.CONSUMER;
        }
        StreamNodeEncoder.writeRawId(pending.id(), out);
        out.putWord(pending.deliveredAtMs(), Long.BYTES);
        LengthEncoder.write(pending.deliveries(), out);
        return Step.PENDING;
    }

    private Step writeConsumer(ConsumerGroup group, Buffer out) {
        if (leaveIfFinished(group)) {
            return Step.GROUP;
        }
        StreamConsumer consumer = group.consumerAt(consumerRank);
        strings.write(consumer.name(), out);
        out.putWord(consumer.seenAtMs(), Long.BYTES);
        if (activeTimes == ActiveTimes.IN_VALUE) {
            out.putWord(consumer.activeAtMs(), Long.BYTES);
        }
        LengthEncoder.write(consumer.pendingCount(), out);
        consumersInAll++;
        activeTimesDiffer |= consumer.activeAtMs() != consumer.seenAtMs();
        return Step.OWNED;
    }

    private Step writeOwned(ConsumerGroup group, Buffer out) {
        Pending pending = nextPending(group, group.consumerAt(consumerRank));
        if (pending == null) {
            consumerRank++;
            return Step.CONSUMER;
        }
        StreamNodeEncoder.writeRawId(pending.id(), out);
        return Step.OWNED;
    }

    private Step afterGroups(Buffer out) {
        if (activeTimes != ActiveTimes.AFTER_VALUE || !activeTimesDiffer) {
            return Step.DONE;
        }
        out.putByte(Opcode.AUX);
        strings.write(ACTIVE_TIMES_FIELD, out);
        LengthEncoder.write(consumersInAll * Long.BYTES, out);
        groupRank = 0;
        return Step.ACTIVE_TIME;
    }

    private Step writeActiveTime(ConsumerGroup group, Buffer out) {
        if (!leaveIfFinished(group)) {
            out.putWord(group.consumerAt(consumerRank++).activeAtMs(), Long.BYTES);
        }
        return Step.ACTIVE_TIME;
    }

    /** Moves on to the next group if this one has no further consumer, and returns whether it did. */
    private boolean leaveIfFinished(ConsumerGroup group) {
        if (consumerRank < group.consumerCount()) {
            return false;
        }
        groupRank++;
        consumerRank = 0;
        return true;
    }

    /** After the last it gives null, and is ready for another list. */
    private @Nullable Pending nextPending(ConsumerGroup group, @Nullable StreamConsumer owner) {
        Pending pending = group.pending().firstIn(unwritten, owner);
        unwritten = pending == null ? IdRange.ALL : IdRange.after(pending.id());
        return pending;
    }

    private ConsumerGroup group(StreamValue stream) {
        return stream.groupAt(groupRank);
    }

    private static void writeId(StreamId id, Buffer out) {
        LengthEncoder.write(id.ms(), out);
        LengthEncoder.write(id.sequence(), out);
    }
}
