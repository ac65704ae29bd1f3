package io.kermes.dataplane.keyspace;

import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.type.AddressList;
import io.kermes.dataplane.type.Records;
import java.util.BitSet;
import java.util.function.Consumer;

/** A cluster node's keys by hash slot. Each operation takes time in proportion to the slot, or less. */
public final class Slots {
    private final Keyspace keyspace;
    private final BitSet frozen;

    Slots(Keyspace keyspace, BitSet frozen) {
        this.keyspace = keyspace;
        this.frozen = frozen;
    }

    /** Hidden keys count too. */
    public long keyCount(int slot) {
        Partition partition = partitions().get(slot);
        return partition == null ? 0 : partition.size(KeySet.ALL);
    }

    /** Visits up to {@code limit} keys. The visitor must change nothing. */
    public void forEachKey(int slot, long limit, Consumer<Slice> visitor) {
        Partition partition = partitions().get(slot);
        if (partition == null) {
            return;
        }
        AddressList records = new AddressList();
        Slice key = new Slice();
        long left = limit;
        long cursor = 0;
        do {
            records.clear();
            cursor = keyspace.index.scan(partition.keys, cursor, records);
            for (int i = 0; i < records.size() && left > 0; i++, left--) {
                visitor.accept(Records.key(records.get(i), key));
            }
        } while (cursor != 0 && left > 0);
    }

    /** Removes the slot's keys at once. The change stream hears of it, and their memory is freed, in the background. */
    public void drop(int slot) {
        keyspace.listeners().replacing(keyspace.database(0), null);
        Partition partition = partitions().detach(slot);
        if (partition != null && keyspace.changes().hasConsumers()) {
            keyspace.departures.add(partition);
        } else {
            keyspace.discard(partition);
        }
    }

    /** A hidden slot's keys are found by name only: no count, scan, sample or active expiry sees them. */
    public void setHidden(int slot, boolean hidden) {
        partitions().setHidden(slot, hidden);
    }

    /** Only commands change a frozen slot: its expired keys are not deleted. */
    public void setFrozen(int slot, boolean isFrozen) {
        frozen.set(slot, isFrozen);
    }

    private Partitions partitions() {
        return keyspace.database(0).partitions;
    }
}
