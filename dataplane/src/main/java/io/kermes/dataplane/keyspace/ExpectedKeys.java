package io.kermes.dataplane.keyspace;

import io.kermes.dataplane.memory.Allocator;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.type.AddressList;
import io.kermes.dataplane.type.LookupPrefetcher;
import java.util.ArrayList;
import java.util.List;

/** The keys that a batch is about to look up. As in {@link LookupPrefetcher}, each step is taken for all before the next. */
public final class ExpectedKeys {
    private final LookupPrefetcher prefetcher;
    private final List<Partitions> homes = new ArrayList<>();
    private final AddressList slots = new AddressList();
    private final AddressList hashes = new AddressList();

    ExpectedKeys(Allocator allocator) {
        this.prefetcher = new LookupPrefetcher(allocator);
    }

    public void add(Database database, Slice key) {
        homes.add(database.partitions);
        slots.add(database.partitions.slotOf(key));
        hashes.add(key.hash());
    }

    /** Pulls them into the processor's cache, and forgets them. */
    public void prefetch() {
        for (int index = 0; index < homes.size(); index++) {
            Partition partition = homes.get(index).get((int) slots.get(index));
            if (partition != null) {
                prefetcher.add(partition.keys, hashes.get(index));
            }
        }
        homes.clear();
        slots.clear();
        hashes.clear();
        prefetcher.run();
    }
}
