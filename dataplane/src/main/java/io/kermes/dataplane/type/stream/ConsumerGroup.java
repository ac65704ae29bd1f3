package io.kermes.dataplane.type.stream;

import io.kermes.dataplane.memory.Memory;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.type.Records;
import io.kermes.dataplane.type.Storage;
import java.util.Objects;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A view of one group: a record of its name, how far it has read, its pending entries and its consumers. */
public final class ConsumerGroup {
    /** For a count of entries that deletions have made impossible to know. */
    public static final long UNKNOWN = -1;

    private static final int LAST_DELIVERED = 0;
    private static final int ENTRIES_READ = LAST_DELIVERED + StreamId.BYTES;
    private static final int PENDING = ENTRIES_READ + Long.BYTES;
    private static final int CONSUMERS = PENDING + Long.BYTES;
    private static final int CHUNK_CURSOR_BITS = 20;

    static final int BYTES = CONSUMERS + Directory.BYTES;

    final long record;

    private final Storage storage;
    private final long fields;

    ConsumerGroup(Storage storage, long record) {
        this.storage = storage;
        this.record = record;
        this.fields = Records.afterKey(record);
    }

    public Slice name() {
        return Records.key(record, new Slice());
    }

    public StreamId lastDeliveredId() {
        return StreamId.read(fields + LAST_DELIVERED);
    }

    /** How many of the entries ever added are at or before the last delivered one, or {@link #UNKNOWN}. */
    public long entriesRead() {
        return Memory.getLong(fields + ENTRIES_READ);
    }

    public void moveTo(StreamId lastDeliveredId, long entriesRead) {
        lastDeliveredId.write(fields + LAST_DELIVERED);
        Memory.putLong(fields + ENTRIES_READ, entriesRead);
    }

    public PendingList pending() {
        return new PendingList(storage, fields + PENDING);
    }

    public long consumerCount() {
        return directory().size();
    }

    public @Nullable StreamConsumer consumer(Slice name) {
        long found = directory().find(name);
        return found == 0 ? null : new StreamConsumer(storage, found);
    }

    /** In order of name. */
    public Stream<StreamConsumer> consumers() {
        return LongStream.range(0, consumerCount()).mapToObj(this::consumerAt);
    }

    /** The name must be new. */
    public StreamConsumer addConsumer(Slice name, long seenAtMs) {
        StreamConsumer consumer = new StreamConsumer(storage, directory().add(name, StreamConsumer.BYTES));
        consumer.setSeenAtMs(seenAtMs);
        consumer.setActiveAtMs(StreamConsumer.NEVER);
        return consumer;
    }

    /** Its pending entries go with it. */
    public void removeConsumer(StreamConsumer consumer) {
        pending().in(IdRange.ALL, consumer).forEach(owned -> pending().remove(owned.id()));
        directory().remove(consumer.record);
    }

    public StreamConsumer consumerAt(long rank) {
        return new StreamConsumer(storage, directory().at(rank));
    }

    /** This group must have no consumers. */
    void copyConsumersFrom(ConsumerGroup original) {
        original.consumers()
                .forEach(consumer ->
                        addConsumer(consumer.name(), consumer.seenAtMs()).setActiveAtMs(consumer.activeAtMs()));
        original.pending().in(IdRange.ALL, null).forEach(from -> {
            StreamConsumer twin =
                    Objects.requireNonNull(consumer(from.consumer().name()));
            pending().put(new Pending(from.id(), twin, from.deliveredAtMs(), from.deliveries()));
        });
    }

    /** As {@link Chunks#free}, for all but the group's own record. */
    long free(long budget) {
        return directory()
                .free(
                        pending().rows.chunks.free(budget),
                        (consumer, left) -> ownedChunks(consumer).free(left));
    }

    /** As {@link Aggregate#compact}, for all but the group's own record. */
    long compact(long cursor) {
        return Parts.compact(
                cursor,
                CHUNK_CURSOR_BITS,
                1 + consumerCount(),
                (part, inner) -> part == 0 ? pending().rows.chunks.compact(inner) : compactConsumer(part - 1, inner));
    }

    long memoryBytes() {
        return pending().rows.chunks.memoryBytes()
                + directory().memoryBytes(consumer -> ownedChunks(consumer).memoryBytes());
    }

    /** Pending entries hold their consumer's address, so one that has any stays where it is. */
    private long compactConsumer(long rank, long cursor) {
        directory().compact(rank, consumerAt(rank).pendingCount() == 0);
        return consumerAt(rank).owned().chunks.compact(cursor);
    }

    private Chunks ownedChunks(long consumerRecord) {
        return new StreamConsumer(storage, consumerRecord).owned().chunks;
    }

    private Directory directory() {
        return new Directory(storage, fields + CONSUMERS);
    }
}
