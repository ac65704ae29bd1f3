package io.kermes.dataplane.keyspace;

import io.kermes.dataplane.memory.Allocator;
import io.kermes.dataplane.memory.Scratch;
import io.kermes.dataplane.type.AddressList;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.stream.IntStream;

/**
 * Empties the sparsest slabs, so that their pages can be given back. A block does not know who points to it, so a pass
 * walks all keys and offers the allocator every block. A pass is made when the waste has grown well past what the last
 * one could not remove.
 */
final class Compactor implements Chore {
    private static final long MIN_WASTE_BYTES = 4 << 20;
    private static final int WASTE_DIVISOR = 20;
    /** A hurried pass starts at this share of the data in waste, and ends before as much again is made. */
    private static final int HURRIED_WASTE_DIVISOR = 50;

    private static final int MAX_HURRIED_STEPS = 64;
    private static final int KEYS_PER_STEP = 100;
    private static final int IDLE = -1;
    private static final KeySet[] KEY_SETS = KeySet.values();

    private final Keyspace keyspace;
    private final Allocator allocator;
    private final AddressList records = new AddressList();
    private final Entry entry;
    /** Values too large for one step. They are found again by name, since they can move or go meanwhile. */
    private final Deque<KeyName> largeValues = new ArrayDeque<>();

    private final Scratch scratch = new Scratch();
    private long largeValueCursor;
    private int database = IDLE;
    private long cursor;
    private long settledWasteBytes;

    // The pace of a hurried pass: one step for each so many bytes of new waste.
    private long wasteBytesPerStep;
    private long answeredWasteBytes;

    Compactor(Keyspace keyspace) {
        this.keyspace = keyspace;
        this.allocator = keyspace.allocator();
        this.entry = new Entry(keyspace.values);
    }

    @Override
    public boolean step() {
        if (!isUnderWayOrStarts(WASTE_DIVISOR)) {
            return false;
        }
        if (!largeValues.isEmpty()) {
            compactLargeValue();
        } else if (database < keyspace.databaseCount()) {
            compactSomeKeys();
        } else {
            settledWasteBytes += allocator.evacuatingBytes();
            allocator.endCompaction();
            database = IDLE;
        }
        return database != IDLE;
    }

    /** For when memory is limited, and writes may make waste faster than the background removes it: they pay as they go. */
    void keepPace() {
        if (isUnderWayOrStarts(HURRIED_WASTE_DIVISOR)) {
            for (int steps = 0;
                    steps < MAX_HURRIED_STEPS && wasteBytes() - answeredWasteBytes >= wasteBytesPerStep && step();
                    steps++) {
                answeredWasteBytes += wasteBytesPerStep;
            }
        }
    }

    private boolean isUnderWayOrStarts(int wasteDivisor) {
        if (database != IDLE) {
            return true;
        }
        settledWasteBytes = Math.min(settledWasteBytes, wasteBytes());
        if (keyspace.keysAwaitingFree() > 0
                || wasteBytes() - settledWasteBytes < Math.max(MIN_WASTE_BYTES, allocator.usedBytes() / wasteDivisor)) {
            return false;
        }
        long keys = IntStream.range(0, keyspace.databaseCount())
                .mapToLong(number -> keyspace.database(number).size())
                .sum();
        wasteBytesPerStep = Math.max(allocator.usedBytes() / HURRIED_WASTE_DIVISOR / (keys / KEYS_PER_STEP + 1), 1);
        allocator.beginCompaction();
        settledWasteBytes = wasteBytes();
        answeredWasteBytes = wasteBytes();
        database = 0;
        return true;
    }

    /** Without what the pass under way is going to remove. */
    private long wasteBytes() {
        return allocator.activeBytes() - allocator.usedBytes() - allocator.evacuatingBytes();
    }

    private void compactSomeKeys() {
        for (int keys = 0;
                keys < KEYS_PER_STEP && largeValues.isEmpty() && database < keyspace.databaseCount();
                keys += records.size()) {
            compactChain(keyspace.database(database));
            database += cursor == 0 ? 1 : 0;
        }
    }

    private void compactChain(Database home) {
        records.clear();
        Partitions partitions = home.partitions;
        Partition partition = partitions.at(KeySet.ALL, cursor);
        if (partition == null) {
            cursor = 0;
            return;
        }
        for (KeySet set : KEY_SETS) {
            keyspace.index.compact(partition.table(set), partitions.cursorWithin(partition, cursor));
        }
        cursor = partitions.scan(partition, KeySet.ALL, cursor, records);
        records.touchAll(0);
        for (int i = 0; i < records.size(); i++) {
            entry.point(partition, records.get(i));
            // A snapshot that saves a value in pieces keeps a view of it, which points into the record.
            if (partition.pins == 0 || !LargeValues.isLarge(entry)) {
                keyspace.store.compact(partitions, entry);
            }
            if (keyspace.values.compact(entry.header, 0) != 0 && KeyName.fits(entry.key())) {
                largeValues.add(new KeyName(home, entry.key()));
            }
        }
    }

    private void compactLargeValue() {
        KeyName key = largeValues.getFirst();
        Entry found = key.database().findEvenIfDue(scratch.of(key.name()));
        largeValueCursor = found == null ? 0 : keyspace.values.compact(found.header, largeValueCursor);
        scratch.reset();
        if (largeValueCursor == 0) {
            largeValues.removeFirst();
        }
    }
}
