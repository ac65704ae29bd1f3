package io.kermes.dataplane.persistence.rdb;

import io.kermes.dataplane.keyspace.Draft;
import io.kermes.dataplane.keyspace.Keyspace;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.type.Aggregate;
import io.kermes.dataplane.type.ValueType;
import io.kermes.dataplane.type.bloom.BloomShape;
import io.kermes.dataplane.type.bloom.BloomValue;
import io.kermes.dataplane.type.hash.HashValue;
import io.kermes.dataplane.type.list.End;
import io.kermes.dataplane.type.list.ListValue;
import io.kermes.dataplane.type.set.SetValue;
import io.kermes.dataplane.type.stream.ConsumerGroup;
import io.kermes.dataplane.type.stream.Pending;
import io.kermes.dataplane.type.stream.StreamConsumer;
import io.kermes.dataplane.type.stream.StreamId;
import io.kermes.dataplane.type.stream.StreamValue;
import io.kermes.dataplane.type.zset.SortedSetValue;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Builds a collection as commands would, so that it takes the layout which this server's limits give it. */
final class DraftSink implements ValueSink, AutoCloseable {
    static final long KEEP_ALL_FIELDS = Long.MIN_VALUE;

    private final Draft<?> draft;
    private final Aggregate value;
    private final long earliestFieldExpiryMs;
    private @Nullable ConsumerGroup group;
    private @Nullable StreamConsumer consumer;

    /** Fields that expire before the given time are left out. */
    DraftSink(Keyspace keyspace, Class<? extends Aggregate> view, long earliestFieldExpiryMs) {
        this.draft = keyspace.draft(view);
        this.value = draft.value();
        this.earliestFieldExpiryMs = earliestFieldExpiryMs;
    }

    Draft<?> draft() {
        return draft;
    }

    /** Whether no key may hold it. */
    boolean isEmpty() {
        return value.size() == 0 && !ValueType.of(value.getClass()).mayBeEmpty();
    }

    @Override
    public boolean addElement(Slice element) {
        if (value instanceof ListValue list) {
            list.push(End.RIGHT, element);
            return true;
        }
        return ((SetValue) value).add(element);
    }

    @Override
    public boolean addScored(Slice member, double score) {
        long sizeBefore = value.size();
        ((SortedSetValue) value).put(member, score);
        return value.size() > sizeBefore;
    }

    @Override
    public boolean addField(Slice name, Slice content, long expiresAtMs) {
        HashValue hash = (HashValue) value;
        if (expiresAtMs == HashValue.NEVER) {
            return hash.put(name, content);
        }
        if (expiresAtMs < earliestFieldExpiryMs) {
            return true;
        }
        boolean isNew = hash.put(name, content);
        hash.setExpiry(name, expiresAtMs);
        return isNew;
    }

    @Override
    public void addEntry(StreamId id, List<Slice> words) {
        stream().append(id, words);
    }

    @Override
    public void setCounters(StreamId lastId, long entriesAdded, StreamId maxDeletedId) {
        stream().setCounters(lastId, entriesAdded, maxDeletedId);
    }

    @Override
    public boolean addGroup(Slice name, StreamId lastDeliveredId, long entriesRead) {
        if (stream().group(name) != null) {
            return false;
        }
        group = stream().addGroup(name, lastDeliveredId, entriesRead);
        return true;
    }

    @Override
    public boolean addConsumer(Slice name, long seenAtMs, long activeAtMs) {
        if (group().consumer(name) != null) {
            return false;
        }
        consumer = group().addConsumer(name, seenAtMs);
        consumer.setActiveAtMs(activeAtMs);
        return true;
    }

    @Override
    public void addPending(StreamId id, long deliveredAtMs, long deliveries) {
        group().pending().put(new Pending(id, Objects.requireNonNull(consumer), deliveredAtMs, deliveries));
    }

    @Override
    public void startFilter(BloomShape shape, long items) {
        ((BloomValue) value).start(shape, items);
    }

    @Override
    public boolean addChunk(long offset, Slice bytes) {
        return ((BloomValue) value).writeChunk(offset, bytes);
    }

    @Override
    public void close() {
        draft.close();
    }

    private StreamValue stream() {
        return (StreamValue) value;
    }

    private ConsumerGroup group() {
        return Objects.requireNonNull(group);
    }
}
