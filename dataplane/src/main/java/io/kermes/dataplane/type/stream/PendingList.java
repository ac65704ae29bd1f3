package io.kermes.dataplane.type.stream;

import io.kermes.dataplane.memory.Memory;
import io.kermes.dataplane.type.Storage;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A group's pending entries in order of id. Each consumer has the ids of its own too, and they are kept in step here. */
public final class PendingList {
    private static final int DELIVERED_AT = StreamId.BYTES;
    private static final int DELIVERIES = DELIVERED_AT + Long.BYTES;
    private static final int CONSUMER = DELIVERIES + Long.BYTES;
    private static final int ROW_BYTES = CONSUMER + Long.BYTES;

    final IdRows rows;

    private final Storage storage;

    PendingList(Storage storage, long cell) {
        this.storage = storage;
        this.rows = new IdRows(storage, cell, ROW_BYTES);
    }

    public long size() {
        return rows.size();
    }

    public @Nullable Pending find(StreamId id) {
        return read(rows.find(id));
    }

    /** @param owner null for any consumer */
    public @Nullable Pending firstIn(IdRange range, @Nullable StreamConsumer owner) {
        if (owner == null) {
            return read(rows.firstIn(range));
        }
        long row = owner.owned().firstIn(range);
        return row == 0 ? null : find(StreamId.read(row));
    }

    public @Nullable Pending last() {
        return size() == 0 ? null : read(rows.last());
    }

    /**
     * The pending entries in a range, each looked up when it is asked for, so the list may change along the way.
     *
     * @param owner null for any consumer
     */
    public Stream<Pending> in(IdRange range, @Nullable StreamConsumer owner) {
        return Stream.iterate(
                        Optional.ofNullable(firstIn(range, owner)),
                        Optional::isPresent,
                        reached -> reached.map(pending -> firstIn(range.beyond(pending.id()), owner)))
                .map(Optional::orElseThrow);
    }

    /** Adds one, or replaces the one with its id. The consumer must be of this group. */
    public void put(Pending pending) {
        long row = rows.find(pending.id());
        if (row == 0) {
            row = rows.add(pending.id());
        } else {
            ownerOf(row).owned().remove(pending.id());
        }
        pending.consumer().owned().add(pending.id());
        Memory.putLong(row + DELIVERED_AT, pending.deliveredAtMs());
        Memory.putLong(row + DELIVERIES, pending.deliveries());
        Memory.putLong(row + CONSUMER, pending.consumer().record);
    }

    /** Returns whether it was there. */
    public boolean remove(StreamId id) {
        long row = rows.find(id);
        if (row != 0) {
            ownerOf(row).owned().remove(id);
            rows.remove(id);
        }
        return row != 0;
    }

    private @Nullable Pending read(long row) {
        return row == 0
                ? null
                : new Pending(
                        StreamId.read(row),
                        ownerOf(row),
                        Memory.getLong(row + DELIVERED_AT),
                        Memory.getLong(row + DELIVERIES));
    }

    private StreamConsumer ownerOf(long row) {
        return new StreamConsumer(storage, Memory.getLong(row + CONSUMER));
    }
}
