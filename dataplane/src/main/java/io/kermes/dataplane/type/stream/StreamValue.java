package io.kermes.dataplane.type.stream;

import io.kermes.dataplane.memory.Memory;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.type.Aggregate;
import io.kermes.dataplane.type.Rebuilder;
import io.kermes.dataplane.type.Storage;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A stream. Its root is a block of its counters, and of the cells of its entries and its groups. It may be empty. */
public final class StreamValue extends Aggregate {
    private static final int LAST_ID = 0;
    private static final int MAX_DELETED_ID = LAST_ID + StreamId.BYTES;
    private static final int ENTRIES_ADDED = MAX_DELETED_ID + StreamId.BYTES;
    private static final int ENTRIES = ENTRIES_ADDED + Long.BYTES;
    private static final int GROUPS = ENTRIES + Long.BYTES;
    private static final int ROOT_BYTES = GROUPS + Directory.BYTES;
    private static final int BLOCKS_PER_STEP = 100;
    private static final int GROUP_CURSOR_BITS = 42;

    public StreamValue(Storage storage, long cell) {
        super(storage, cell);
    }

    public StreamEntries entries() {
        return new StreamEntries(storage, root() + ENTRIES);
    }

    /** The id of the first entry that is left; the lowest id if none is. */
    public StreamId firstId() {
        StreamEntry first = entries().first();
        return first == null ? StreamId.MIN : first.id();
    }

    /** New entries come after it, even if it has been deleted. */
    public StreamId lastId() {
        return StreamId.read(root() + LAST_ID);
    }

    /** The highest id that {@link #delete} has removed. Trimming does not count. */
    public StreamId maxDeletedId() {
        return StreamId.read(root() + MAX_DELETED_ID);
    }

    public long entriesAdded() {
        return Memory.getLong(root() + ENTRIES_ADDED);
    }

    /** The last id must not be before any entry's. */
    public void setCounters(StreamId lastId, long entriesAdded, StreamId maxDeletedId) {
        lastId.write(root() + LAST_ID);
        Memory.putLong(root() + ENTRIES_ADDED, entriesAdded);
        maxDeletedId.write(root() + MAX_DELETED_ID);
    }

    /** The id must be after the last. The words are names and values in turn, at least one of each. */
    public void append(StreamId id, List<Slice> words) {
        entries().append(id, words);
        setCounters(id, Counters.increment(entriesAdded()), maxDeletedId());
    }

    /** Returns whether it was there. It stays pending wherever it is. */
    public boolean delete(StreamId id) {
        boolean deleted = entries().remove(id);
        if (deleted && maxDeletedId().isBefore(id)) {
            id.write(root() + MAX_DELETED_ID);
        }
        return deleted;
    }

    public long groupCount() {
        return directory().size();
    }

    public @Nullable ConsumerGroup group(Slice name) {
        long record = directory().find(name);
        return record == 0 ? null : new ConsumerGroup(storage, record);
    }

    public ConsumerGroup groupAt(long rank) {
        return new ConsumerGroup(storage, directory().at(rank));
    }

    /** In order of name. */
    public Stream<ConsumerGroup> groups() {
        return LongStream.range(0, groupCount()).mapToObj(this::groupAt);
    }

    /** The name must be new. */
    public ConsumerGroup addGroup(Slice name, StreamId lastDeliveredId, long entriesRead) {
        ConsumerGroup group = new ConsumerGroup(storage, directory().add(name, ConsumerGroup.BYTES));
        group.moveTo(lastDeliveredId, entriesRead);
        return group;
    }

    public void removeGroup(ConsumerGroup group) {
        group.free(Long.MAX_VALUE);
        directory().remove(group.record);
    }

    @Override
    public long size() {
        return entries().chunks.size();
    }

    @Override
    public String encoding() {
        return "stream";
    }

    @Override
    public long memoryBytes() {
        return storage.allocator().sizeOf(root())
                + entries().chunks.memoryBytes()
                + directory().memoryBytes(record -> new ConsumerGroup(storage, record).memoryBytes());
    }

    @Override
    public Rebuilder rebuilder() {
        return new StreamRebuilder(this);
    }

    @Override
    public void create() {
        setRoot(storage.allocator().allocateZeroed(ROOT_BYTES), 0);
    }

    @Override
    public void createCopyOf(Aggregate original) {
        StreamValue from = (StreamValue) original;
        create();
        setCounters(from.lastId(), from.entriesAdded(), from.maxDeletedId());
        entries().chunks.copyFrom(from.entries().chunks);
        from.groups()
                .forEach(group -> addGroup(group.name(), group.lastDeliveredId(), group.entriesRead())
                        .copyConsumersFrom(group));
    }

    @Override
    public boolean freeSome() {
        long afterEntries = entries().chunks.free(BLOCKS_PER_STEP);
        if (directory().free(afterEntries, (record, left) -> new ConsumerGroup(storage, record).free(left)) == 0) {
            return true;
        }
        storage.allocator().free(root());
        return false;
    }

    @Override
    public long compact(long cursor) {
        setRoot(storage.allocator().compact(root()), 0);
        return Parts.compact(
                cursor,
                GROUP_CURSOR_BITS,
                1 + groupCount(),
                (part, inner) -> part == 0 ? entries().chunks.compact(inner) : compactGroup(part - 1, inner));
    }

    private long compactGroup(long rank, long cursor) {
        if (cursor == 0) {
            directory().compact(rank, true);
        }
        return groupAt(rank).compact(cursor);
    }

    private Directory directory() {
        return new Directory(storage, root() + GROUPS);
    }
}
