package io.kermes.dataplane.keyspace;

import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.type.AddressList;
import io.kermes.dataplane.type.HashIndex;
import io.kermes.dataplane.type.LookupPrefetcher;
import io.kermes.dataplane.type.Records;
import io.kermes.dataplane.type.ValueType;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The keys that a batch is about to look up. As in {@link LookupPrefetcher}, each step is taken for all before the next. */
public final class ExpectedKeys {
    private final LookupPrefetcher prefetcher;
    private final HashIndex index;
    private final Values values;
    private final List<Partitions> homes = new ArrayList<>();
    private final AddressList slots = new AddressList();
    private final AddressList hashes = new AddressList();

    /** For each member, the number of its key among those added. */
    private final AddressList owners = new AddressList();

    private final AddressList memberHashes = new AddressList();

    ExpectedKeys(Values values) {
        this.prefetcher = new LookupPrefetcher(values.storage.allocator());
        this.index = values.storage.index();
        this.values = values;
    }

    public void add(Database database, Slice key) {
        homes.add(database.partitions);
        slots.add(database.partitions.slotOf(key));
        hashes.add(key.hash());
    }

    /** An element of the value of the key that was added last. */
    public void addMember(Slice member) {
        owners.add(homes.size() - 1L);
        memberHashes.add(member.hash());
    }

    /** Pulls them into the processor's cache, and forgets them. */
    public void prefetch() {
        for (int key = 0; key < homes.size(); key++) {
            Partition partition = partitionOf(key);
            if (partition != null) {
                prefetcher.add(partition.keys, hashes.get(key));
            }
        }
        prefetcher.run();
        if (owners.size() > 0) {
            prefetchMembers();
        }
        homes.clear();
        slots.clear();
        hashes.clear();
    }

    private void prefetchMembers() {
        for (int member = 0; member < owners.size(); member++) {
            int key = (int) owners.get(member);
            Partition partition = partitionOf(key);
            long record = partition == null ? 0 : index.guess(partition.keys, hashes.get(key));
            if (record != 0 && Layout.type(Records.afterKey(record)) != ValueType.STRING) {
                values.aggregate(Records.afterKey(record)).expect(memberHashes.get(member), prefetcher);
            }
        }
        owners.clear();
        memberHashes.clear();
        prefetcher.run();
    }

    private @Nullable Partition partitionOf(int key) {
        return homes.get(key).get((int) slots.get(key));
    }
}
