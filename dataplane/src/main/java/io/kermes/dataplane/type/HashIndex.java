package io.kermes.dataplane.type;

import io.kermes.dataplane.memory.Allocator;
import io.kermes.dataplane.memory.Memory;
import io.kermes.dataplane.memory.Slice;
import java.util.random.RandomGenerator;

/**
 * Hash tables of {@link Records}. A table is the address of a zeroed header of {@link #HEADER_BYTES}, which its owner
 * places; an empty table holds no other memory. Tables point to records and never own them.
 *
 * <p>A table grows by linear hashing: an insert splits at most one bucket, and a delete merges at most one. So there
 * is no rehashing phase, no second array, and the cost per key is about ten bytes at every size.
 *
 * <p>A bucket holds exactly the keys whose hashes end in its index. Read backwards, those endings are ranges of one
 * line, which splits and merges only divide and join. A scan's cursor is a point on that line, and so it misses no
 * key that stays in the table, however the table changes between calls.
 */
public final class HashIndex {
    public static final int HEADER_BYTES = 24;

    private static final int SIZE = 16;
    private static final int SPLIT_ABOVE_LOAD = 7;
    private static final int MERGE_BELOW_LOAD = 3;
    /** Chains are almost never longer, so drawing a place below this is fair to every record. */
    private static final int USUAL_MAX_CHAIN = 2 * Buckets.SLOTS;

    private final Buckets buckets;
    private final BucketArray arrays;
    private final AddressList gathered = new AddressList();

    public HashIndex(Allocator allocator) {
        this.buckets = new Buckets(allocator);
        this.arrays = new BucketArray(allocator);
    }

    public static long size(long table) {
        return Memory.getLong(table + SIZE);
    }

    /** Without overflow buckets, which add about a sixth. */
    static long bucketBytes(long table) {
        return (long) BucketArray.length(table) * Buckets.BYTES;
    }

    /** The record with this key, or zero. */
    public long find(long table, Slice key) {
        long hash = key.hash();
        int tag = Buckets.tagOf(hash);
        for (long bucket = chainOf(table, hash); bucket != 0; bucket = buckets.next(bucket)) {
            for (int slots = Buckets.slotsTagged(bucket, tag); slots != 0; slots &= slots - 1) {
                long record = buckets.record(bucket, Integer.numberOfTrailingZeros(slots));
                if (Records.hasKey(record, key)) {
                    return record;
                }
            }
        }
        return 0;
    }

    /** As {@link #find}, but it compares no key, and so may give another record. */
    public long guess(long table, long hash) {
        for (long bucket = chainOf(table, hash); bucket != 0; bucket = buckets.next(bucket)) {
            int slots = Buckets.slotsTagged(bucket, Buckets.tagOf(hash));
            if (slots != 0) {
                return buckets.record(bucket, Integer.numberOfTrailingZeros(slots));
            }
        }
        return 0;
    }

    /** The record's key must not be in the table. */
    public void add(long table, long hash, long record) {
        long size = size(table) + 1;
        Memory.putLong(table + SIZE, size);
        if (size > (long) BucketArray.length(table) * SPLIT_ABOVE_LOAD) {
            split(table);
        }
        buckets.append(chainOf(table, hash), Buckets.tagOf(hash), record);
    }

    /** Follows a record that has moved. The old address is not read. */
    public void replace(long table, long hash, long record, long replacement) {
        buckets.replace(chainOf(table, hash), Buckets.tagOf(hash), record, replacement);
    }

    public void remove(long table, long hash, long record) {
        buckets.remove(chainOf(table, hash), Buckets.tagOf(hash), record);
        long size = size(table) - 1;
        Memory.putLong(table + SIZE, size);
        int length = BucketArray.length(table);
        if (size == 0 || (length > 1 && size < (long) length * MERGE_BELOW_LOAD)) {
            merge(table);
        }
    }

    /**
     * Adds the records of one chain, and returns the next cursor. A scan starts and ends at zero. It can meet a record
     * twice, but only if the table shrank meanwhile.
     */
    public long scan(long table, long cursor, AddressList records) {
        int length = BucketArray.length(table);
        if (length == 0) {
            return 0;
        }
        int index = indexOf(cursor, length);
        buckets.gather(BucketArray.get(table, index), records);
        long mask = maskFor(length);
        boolean unsplit = (index | (mask + 1) >>> 1) >= length;
        long decidingBits = unsplit ? mask >>> 1 : mask;
        return Long.reverse(Long.reverse(cursor | ~decidingBits) + 1);
    }

    /** Any record, with equal chances. The table must not be empty. */
    public long random(long table, RandomGenerator random) {
        int length = BucketArray.length(table);
        while (true) {
            gathered.clear();
            buckets.gather(BucketArray.get(table, random.nextInt(length)), gathered);
            int place = random.nextInt(Math.max(gathered.size(), length == 1 ? 1 : USUAL_MAX_CHAIN));
            if (place < gathered.size()) {
                return gathered.get(place);
            }
        }
    }

    /**
     * Takes a table apart by one chain, and adds its records. Returns false, adding none, once the table is empty;
     * until then it is good for nothing else.
     */
    public boolean dismantle(long table, AddressList records) {
        int length = BucketArray.length(table);
        if (length == 0) {
            Memory.putLong(table + SIZE, 0);
            return false;
        }
        long chain = BucketArray.get(table, length - 1);
        buckets.gather(chain, records);
        buckets.empty(chain);
        arrays.pop(table);
        return true;
    }

    /** Lets the allocator move the table's own memory at a scan's cursor. */
    public void compact(long table, long cursor) {
        if (cursor == 0) {
            arrays.compact(table);
        }
        if (BucketArray.length(table) > 0) {
            buckets.compact(chainOf(table, cursor));
        }
    }

    /** The first bucket for a hash, or zero in an empty table. */
    static long chainOf(long table, long hash) {
        int length = BucketArray.length(table);
        return length == 0 ? 0 : BucketArray.get(table, indexOf(hash, length));
    }

    private void split(long table) {
        int added = BucketArray.length(table);
        arrays.push(table);
        if (added == 0) {
            return;
        }
        long chain = BucketArray.get(table, parentOf(added));
        gathered.clear();
        buckets.gather(chain, gathered);
        buckets.empty(chain);
        gathered.touchAll(0);
        for (int index = 0; index < gathered.size(); index++) {
            long hash = Records.hash(gathered.get(index));
            buckets.append(chainOf(table, hash), Buckets.tagOf(hash), gathered.get(index));
        }
    }

    private void merge(long table) {
        int last = BucketArray.length(table) - 1;
        if (last > 0) {
            buckets.transfer(BucketArray.get(table, last), BucketArray.get(table, parentOf(last)));
        }
        arrays.pop(table);
    }

    private static int indexOf(long hash, int length) {
        long mask = maskFor(length);
        int index = (int) (hash & mask);
        // Drops the top bit if that bucket does not exist yet. A branch here would be a coin toss.
        return index & (int) (mask >>> ((length - 1 - index) >>> 31));
    }

    private static long maskFor(int length) {
        return (1L << (Integer.SIZE - Integer.numberOfLeadingZeros(length - 1))) - 1;
    }

    private static int parentOf(int index) {
        return index - Integer.highestOneBit(index);
    }
}
