package io.kermes.dataplane.keyspace;

import io.kermes.dataplane.memory.Allocator;
import io.kermes.dataplane.memory.Scratch;
import io.kermes.dataplane.type.AddressList;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Moves entries out of sparse slabs, so that their pages can be given back. It makes a pass over all keys when the
 * waste is large, and larger than the last pass left it: some waste cannot be moved away.
 */
final class Compactor implements Chore {
    private static final long MIN_WASTE_BYTES = 4 << 20;
    private static final int MIN_WASTE_DIVISOR = 20;
    private static final int CHAINS_PER_STEP = 16;
    private static final int IDLE = -1;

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

    Compactor(Keyspace keyspace) {
        this.keyspace = keyspace;
        this.entry = new Entry(keyspace.values);
        this.allocator = keyspace.allocator();
    }

    @Override
    public boolean step() {
        if (!largeValues.isEmpty()) {
            compactLargeValue();
            return true;
        }
        if (database == IDLE && !isWorthAPass()) {
            return false;
        }
        database = Math.max(database, 0);
        for (int chains = 0; chains < CHAINS_PER_STEP && largeValues.isEmpty(); chains++) {
            compactChain(keyspace.database(database).partitions);
            if (cursor == 0 && ++database == keyspace.databaseCount()) {
                database = IDLE;
                settledWasteBytes = wasteBytes();
                return !largeValues.isEmpty();
            }
        }
        return true;
    }

    private boolean isWorthAPass() {
        settledWasteBytes = Math.min(settledWasteBytes, wasteBytes());
        return keyspace.keysAwaitingFree() == 0
                && wasteBytes() - settledWasteBytes
                        > Math.max(MIN_WASTE_BYTES, allocator.usedBytes() / MIN_WASTE_DIVISOR);
    }

    private long wasteBytes() {
        return allocator.activeBytes() - allocator.usedBytes();
    }

    private void compactChain(Partitions partitions) {
        Partition partition = partitions.at(KeySet.ALL, cursor);
        if (partition == null) {
            cursor = 0;
            return;
        }
        for (KeySet set : KeySet.values()) {
            keyspace.index.compact(partition.table(set), partitions.cursorWithin(partition, cursor));
        }
        records.clear();
        cursor = partitions.scan(partition, KeySet.ALL, cursor, records);
        records.touchAll(0);
        for (int i = 0; i < records.size(); i++) {
            keyspace.store.compact(partitions, entry.point(partition, records.get(i)));
            if (keyspace.values.compact(entry.header, 0) != 0) {
                largeValues.add(new KeyName(keyspace.database(database), entry.key()));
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
