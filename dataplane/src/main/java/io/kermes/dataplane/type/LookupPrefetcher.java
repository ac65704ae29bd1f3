package io.kermes.dataplane.type;

import io.kermes.dataplane.memory.Allocator;

/**
 * Warms the cache for many lookups at once. One lookup is a chain of dependent misses, bucket and then record; doing
 * each step for all keys before the next lets the misses overlap. It changes nothing and compares no key.
 */
public final class LookupPrefetcher {
    /** A key, its header and a small value. */
    private static final int RECORD_BYTES = 88;

    private final Buckets buckets;
    private final AddressList tables = new AddressList();
    private final AddressList hashes = new AddressList();
    private final AddressList tags = new AddressList();
    private final AddressList chains = new AddressList();
    private final AddressList overflowTags = new AddressList();
    private final AddressList overflows = new AddressList();
    private final AddressList records = new AddressList();

    public LookupPrefetcher(Allocator allocator) {
        this.buckets = new Buckets(allocator);
    }

    /** The table must not change before {@link #run()}. */
    public void add(long table, long hash) {
        tables.add(table);
        hashes.add(hash);
    }

    /** For a lookup that starts at the front of this block. */
    public void addBlock(long block) {
        records.add(block);
    }

    public void run() {
        findChains();
        probe(chains, tags, true);
        probe(overflows, overflowTags, false);
        records.touchRuns(RECORD_BYTES);
        records.clear();
    }

    /** In a cluster each slot has its table, so that is a miss too. */
    private void findChains() {
        tables.touchAll(0);
        for (int index = 0; index < tables.size(); index++) {
            long chain = HashIndex.chainOf(tables.get(index), hashes.get(index));
            if (chain != 0) {
                chains.add(chain);
                tags.add(Buckets.tagOf(hashes.get(index)));
            }
        }
        tables.clear();
        hashes.clear();
    }

    private void probe(AddressList probed, AddressList probedTags, boolean followLinks) {
        probed.touchAll(0);
        for (int index = 0; index < probed.size(); index++) {
            long bucket = probed.get(index);
            int slots = Buckets.slotsTagged(bucket, (int) probedTags.get(index));
            if (slots != 0) {
                records.add(buckets.record(bucket, Integer.numberOfTrailingZeros(slots)));
            } else if (followLinks && buckets.next(bucket) != 0) {
                overflows.add(buckets.next(bucket));
                overflowTags.add(probedTags.get(index));
            }
        }
        probed.clear();
        probedTags.clear();
    }
}
