package io.kermes.dataplane.keyspace;

import io.kermes.dataplane.memory.Allocator;
import io.kermes.dataplane.type.AddressList;
import io.kermes.dataplane.type.HashIndex;
import io.kermes.dataplane.type.Records;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.stream.IntStream;

/** Frees detached partitions and large values a little at a time, so that no flush or delete keeps clients waiting. */
final class Reclaimer implements Chore {
    private static final int CHAINS_PER_STEP = 32;

    private final Allocator allocator;
    private final HashIndex index;
    private final Values values;
    private final KeyspaceStats stats;
    private final Deque<Partition> partitions = new ArrayDeque<>();
    private final AddressList records = new AddressList();
    private long pendingKeys;

    Reclaimer(Allocator allocator, HashIndex index, Values values, KeyspaceStats stats) {
        this.stats = stats;
        this.allocator = allocator;
        this.index = index;
        this.values = values;
    }

    long pendingKeys() {
        return pendingKeys + values.remainsCount();
    }

    /** Takes the partition if nothing uses it any more. */
    void offer(Partition partition) {
        if (partition.detached && partition.pins == 0) {
            pendingKeys += partition.size(KeySet.ALL);
            partitions.add(partition);
        }
    }

    @Override
    public boolean step() {
        for (int chains = 0; chains < CHAINS_PER_STEP && !partitions.isEmpty(); chains++) {
            freeSomeOf(partitions.getFirst());
        }
        if (values.remainsCount() > 0 && values.freeSomeRemains()) {
            stats.countFreedLater(1);
        }
        return !partitions.isEmpty() || values.remainsCount() > 0;
    }

    private void freeSomeOf(Partition partition) {
        records.clear();
        if (index.dismantle(partition.keys, records)) {
            records.touchAll(0);
            for (int i = 0; i < records.size(); i++) {
                values.free(Records.afterKey(records.get(i)));
                allocator.free(records.get(i));
            }
            pendingKeys -= records.size();
            stats.countFreedLater(records.size());
        } else if (index.dismantle(partition.table(KeySet.WITH_EXPIRING_FIELDS), records)) {
            IntStream.range(0, records.size()).forEach(i -> allocator.free(records.get(i)));
        } else if (!index.dismantle(partition.table(KeySet.EXPIRING), records)) {
            allocator.free(partition.keys);
            partitions.removeFirst();
        }
    }
}
