package io.kermes.dataplane.type.stream;

import io.kermes.dataplane.memory.Memory;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.type.HashIndex;
import io.kermes.dataplane.type.Records;
import io.kermes.dataplane.type.Storage;
import io.kermes.dataplane.type.zset.SortedSetValue;
import java.util.Objects;
import java.util.function.LongBinaryOperator;
import java.util.function.LongUnaryOperator;

/**
 * Named {@link Records}, found through a table and listed through a sorted set of their names. It takes two cells, which
 * hold zero while it is empty. A record moves only in {@link #compact}.
 */
final class Directory {
    static final int BYTES = 2 * Long.BYTES;

    private static final int NAMES = Long.BYTES;
    private static final int SAMPLED_RECORDS = 8;

    private final Storage storage;
    private final long cells;

    Directory(Storage storage, long cells) {
        this.storage = storage;
        this.cells = cells;
    }

    long size() {
        return table() == 0 ? 0 : HashIndex.size(table());
    }

    /** Zero if there is none. */
    long find(Slice name) {
        return table() == 0 ? 0 : storage.index().find(table(), name);
    }

    long at(long rank) {
        Objects.checkIndex(rank, size());
        return find(names().at(rank).member());
    }

    /** The name must be new. The room after it holds zeros. */
    long add(Slice name, int roomBytes) {
        if (table() == 0) {
            Memory.putLong(cells, storage.tables().create());
            names().create();
        }
        names().put(name, 0);
        long record = storage.tables().add(table(), name, roomBytes);
        Memory.zero(Records.afterKey(record), roomBytes);
        return record;
    }

    /** The record must own no memory. */
    void remove(long record) {
        Slice name = Records.key(record, new Slice());
        names().remove(name);
        storage.tables().remove(table(), name);
        if (size() == 0) {
            while (names().freeSome()) {}
            while (storage.tables().freeSome(table())) {}
            Memory.zero(cells, BYTES);
        }
    }

    /** As {@link Chunks#free}. {@code freeOwned} does the same for what a record owns, given it and a budget. */
    long free(long budget, LongBinaryOperator freeOwned) {
        long left = budget;
        while (left > 0 && size() > 0) {
            long record = at(size() - 1);
            left = freeOwned.applyAsLong(record, left);
            if (left > 0) {
                remove(record);
                left--;
            }
        }
        return left;
    }

    /** Offers the allocator the blocks that lead to a rank, and its record too if that may move. */
    void compact(long rank, boolean recordMayMove) {
        Memory.putLong(cells, storage.allocator().compact(table()));
        storage.index().compact(table(), rank);
        names().compact(rank);
        if (recordMayMove) {
            storage.tables().compactRecord(table(), at(rank));
        }
    }

    long memoryBytes(LongUnaryOperator ownedBytes) {
        return table() == 0
                ? 0
                : storage.tables().memoryBytes(table())
                        + names().memoryBytes()
                        + Parts.estimate(size(), SAMPLED_RECORDS, rank -> ownedBytes.applyAsLong(at(rank)));
    }

    private long table() {
        return Memory.getLong(cells);
    }

    private SortedSetValue names() {
        return new SortedSetValue(storage, cells + NAMES);
    }
}
