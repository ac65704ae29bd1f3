package io.kermes.dataplane.keyspace;

import io.kermes.dataplane.memory.Allocator;
import io.kermes.dataplane.memory.HashSlot;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.type.AddressList;
import io.kermes.dataplane.type.HashIndex;
import java.util.Arrays;
import java.util.BitSet;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** The content of one database: its partitions, and walks and counts across those that are not hidden. */
final class Partitions {
    private final Allocator allocator;
    private final HashIndex index;
    private final int slotBits;
    private final @Nullable Partition[] bySlot;
    private final Tally[] tallies = new Tally[KeySet.values().length];
    private final BitSet hidden = new BitSet();

    Partitions(Allocator allocator, HashIndex index, int slotBits) {
        this.allocator = allocator;
        this.index = index;
        this.slotBits = slotBits;
        this.bySlot = new Partition[1 << slotBits];
        Arrays.setAll(tallies, _ -> new Tally(1 << slotBits));
    }

    int slotCount() {
        return bySlot.length;
    }

    int slotOf(Slice key) {
        return slotBits == 0 ? 0 : HashSlot.of(key);
    }

    @Nullable
    Partition get(int slot) {
        return bySlot[slot];
    }

    Partition getOrCreate(int slot) {
        Partition partition = bySlot[slot];
        if (partition == null) {
            partition = new Partition(slot, allocator.allocateZeroed(Partition.TABLES_BYTES));
            bySlot[slot] = partition;
        }
        return partition;
    }

    long size(KeySet set) {
        return tally(set).total();
    }

    void add(Partition partition, KeySet set, long hash, long record) {
        index.add(partition.table(set), hash, record);
        count(partition.slot, set, 1);
    }

    void remove(Partition partition, KeySet set, long hash, long record) {
        index.remove(partition.table(set), hash, record);
        count(partition.slot, set, -1);
    }

    @Nullable
    Partition detach(int slot) {
        countAll(slot, -1);
        Partition partition = bySlot[slot];
        bySlot[slot] = null;
        return partition;
    }

    boolean isHidden(int slot) {
        return hidden.get(slot);
    }

    void setHidden(int slot, boolean isHidden) {
        countAll(slot, -1);
        hidden.set(slot, isHidden);
        countAll(slot, 1);
    }

    /** A partition, with chances in proportion to its keys. There must be a key. */
    Partition pick(KeySet set, RandomGenerator random) {
        return getOrCreate(tally(set).pick(random));
    }

    /** The partition that a scan's cursor points into, or null if the scan is over. */
    @Nullable
    Partition at(KeySet set, long cursor) {
        int slot = tally(set).nextBusy(slotOfCursor(cursor));
        return slot < 0 ? null : bySlot[slot];
    }

    /** A scan's cursor holds the slot in its low bits, and that slot's own cursor above them. */
    long cursorWithin(Partition partition, long cursor) {
        return partition.slot == slotOfCursor(cursor) ? cursor >>> slotBits : 0;
    }

    /** Adds the records of one chain of the partition that {@link #at} gave, and returns the next cursor. */
    long scan(Partition partition, KeySet set, long cursor, AddressList records) {
        long next = index.scan(partition.table(set), cursorWithin(partition, cursor), records);
        return next != 0
                ? next << slotBits | partition.slot
                : Math.max(tally(set).nextBusy(partition.slot + 1), 0);
    }

    private int slotOfCursor(long cursor) {
        return (int) cursor & (bySlot.length - 1);
    }

    private void countAll(int slot, int sign) {
        Partition partition = bySlot[slot];
        if (partition != null) {
            for (KeySet set : KeySet.values()) {
                count(slot, set, sign * partition.size(set));
            }
        }
    }

    private void count(int slot, KeySet set, long delta) {
        if (!hidden.get(slot)) {
            tally(set).add(slot, delta);
        }
    }

    private Tally tally(KeySet set) {
        return tallies[set.ordinal()];
    }
}
