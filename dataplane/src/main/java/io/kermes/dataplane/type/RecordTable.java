package io.kermes.dataplane.type;

import io.kermes.dataplane.memory.Allocator;
import io.kermes.dataplane.memory.Memory;
import io.kermes.dataplane.memory.Slice;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;

/** A {@link HashIndex} table that owns its records, each of which is one block that holds no address. */
public final class RecordTable {
    private static final int CHAINS_PER_STEP = 16;
    private static final int SAMPLED_CHAINS = 8;

    private final Allocator allocator;
    private final HashIndex index;

    RecordTable(Allocator allocator, HashIndex index) {
        this.allocator = allocator;
        this.index = index;
    }

    public long create() {
        return allocator.allocateZeroed(HashIndex.HEADER_BYTES);
    }

    /** Adds a record, with room after its key, for a key that is not there. */
    public long add(long table, Slice key, long roomBytes) {
        long record = allocator.allocate(Records.keyBytes(key.length()) + roomBytes);
        Records.writeKey(record, key);
        index.add(table, key.hash(), record);
        return record;
    }

    /** Changes the room after a record's key, and returns where the record now is. */
    public long resize(long table, Slice key, long record, long roomBytes) {
        long moved = allocator.resize(record, Records.keyBytes(key.length()) + roomBytes);
        if (moved != record) {
            index.replace(table, key.hash(), record, moved);
        }
        return moved;
    }

    /** Returns whether it was there. The key may be a view of its own record. */
    public boolean remove(long table, Slice key) {
        long record = index.find(table, key);
        if (record != 0) {
            index.remove(table, key.hash(), record);
            allocator.free(record);
        }
        return record != 0;
    }

    /** As {@link HashIndex#scan}, with each record fetched before the first is visited. */
    public long scan(long table, long cursor, LongConsumer visitor) {
        AddressList records = new AddressList();
        long next = index.scan(table, cursor, records);
        records.touchAll(0);
        for (int i = 0; i < records.size(); i++) {
            visitor.accept(records.get(i));
        }
        return next;
    }

    public long copy(long table) {
        long copy = create();
        Scans.toEnd(cursor -> scan(table, cursor, record -> addCopy(copy, record)));
        return copy;
    }

    /** As {@link Aggregate#freeSome}. The header goes last. */
    public boolean freeSome(long table) {
        AddressList records = new AddressList();
        boolean more = true;
        for (int chains = 0; more && chains < CHAINS_PER_STEP; chains++) {
            more = index.dismantle(table, records);
        }
        for (int i = 0; i < records.size(); i++) {
            allocator.free(records.get(i));
        }
        if (!more) {
            allocator.free(table);
        }
        return more;
    }

    /** As {@link Aggregate#compact}, for all but the header. */
    public long compact(long table, long start) {
        long cursor = start;
        int chains = 0;
        do {
            index.compact(table, cursor);
            cursor = scan(table, cursor, record -> compactRecord(table, record));
        } while (cursor != 0 && ++chains < CHAINS_PER_STEP);
        return cursor;
    }

    /** Returns where the record now is. */
    public long compactRecord(long table, long record) {
        long moved = allocator.compact(record);
        if (moved != record) {
            index.replace(table, Records.hash(moved), record, moved);
        }
        return moved;
    }

    public long memoryBytes(long table) {
        AddressList sample = new AddressList();
        long cursor = index.scan(table, 0, sample);
        for (int chains = 1; cursor != 0 && chains < SAMPLED_CHAINS; chains++) {
            cursor = index.scan(table, cursor, sample);
        }
        long sampleBytes = IntStream.range(0, sample.size())
                .mapToLong(i -> allocator.sizeOf(sample.get(i)))
                .sum();
        return HashIndex.HEADER_BYTES
                + HashIndex.bucketBytes(table)
                + sampleBytes * HashIndex.size(table) / Math.max(sample.size(), 1);
    }

    private void addCopy(long table, long record) {
        long bytes = allocator.sizeOf(record);
        long twin = allocator.allocate(bytes);
        Memory.copy(record, twin, bytes);
        index.add(table, Records.hash(twin), twin);
    }
}
