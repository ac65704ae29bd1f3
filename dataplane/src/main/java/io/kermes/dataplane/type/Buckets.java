package io.kermes.dataplane.type;

import io.kermes.dataplane.memory.Allocator;
import io.kermes.dataplane.memory.Memory;
import io.kermes.dataplane.memory.Words;

/**
 * Chains of buckets. A bucket is one cache line:
 *
 * <pre>
 * 10 tags of 1 byte | link of 4 bytes | 10 record references of 5 bytes
 * </pre>
 *
 * A tag is eight bits of the key's hash, or zero for an empty slot, so a lookup rarely visits a wrong record. Links and
 * references are offsets in the allocator's heap, in units of their targets' alignment. A chain has no gaps: only its
 * last bucket has empty slots, at its end.
 */
final class Buckets {
    static final int BYTES = 64;
    static final int SLOTS = 10;

    private static final int LINK = SLOTS;
    private static final int REFERENCES = LINK + Integer.BYTES;
    private static final int REFERENCE_BYTES = 5;
    private static final int LINK_SHIFT = 6;
    private static final int REFERENCE_SHIFT = 3;

    private final Allocator allocator;
    private final long base;

    Buckets(Allocator allocator) {
        this.allocator = allocator;
        this.base = allocator.base();
    }

    static int tagOf(long hash) {
        return Math.max(1, (int) (hash >>> 56));
    }

    /** A bit for each slot that has the tag. */
    static int slotsTagged(long bucket, int tag) {
        int firstEight = Words.matchMask(Memory.getLong(bucket), tag);
        int lastEight = Words.matchMask(Memory.getLong(bucket + SLOTS - Long.BYTES), tag);
        return firstEight | lastEight << (SLOTS - Long.BYTES);
    }

    static int count(long bucket) {
        return SLOTS - Integer.bitCount(slotsTagged(bucket, 0));
    }

    long record(long bucket, int slot) {
        // Loads the word that ends with the reference, as the one that starts with it could cross the cache line.
        long word = Memory.getLong(referenceAt(bucket, slot + 1) - Long.BYTES);
        return base + (word >>> (Long.SIZE - REFERENCE_BYTES * Byte.SIZE) << REFERENCE_SHIFT);
    }

    /** Zero at the end of the chain. */
    long next(long bucket) {
        int link = Memory.getInt(bucket + LINK);
        return link == 0 ? 0 : base + (Integer.toUnsignedLong(link) << LINK_SHIFT);
    }

    void append(long chain, int tag, long record) {
        long last = chain;
        for (long next = next(last); next != 0; next = next(last)) {
            last = next;
        }
        int slot = count(last);
        if (slot == SLOTS) {
            long added = allocator.allocate(BYTES);
            clear(added);
            setNext(last, added);
            last = added;
            slot = 0;
        }
        set(last, slot, tag, record);
    }

    void replace(long chain, int tag, long record, long replacement) {
        put(chain, tag, record, tag, replacement);
    }

    /** Fills the gap with the chain's last record. */
    void remove(long chain, int tag, long record) {
        long beforeLast = 0;
        long last = chain;
        for (long next = next(last); next != 0; next = next(last)) {
            beforeLast = last;
            last = next;
        }
        int lastSlot = count(last) - 1;
        put(chain, tag, record, Memory.getByte(last + lastSlot), record(last, lastSlot));
        Memory.putByte(last + lastSlot, 0);
        if (lastSlot == 0 && beforeLast != 0) {
            setNext(beforeLast, 0);
            allocator.free(last);
        }
    }

    void gather(long chain, AddressList records) {
        for (long bucket = chain; bucket != 0; bucket = next(bucket)) {
            int count = count(bucket);
            for (int slot = 0; slot < count; slot++) {
                records.add(record(bucket, slot));
            }
        }
    }

    /** Moves every record of one chain to the end of another, without visiting the records. */
    void transfer(long chain, long destination) {
        for (long bucket = chain; bucket != 0; bucket = next(bucket)) {
            int count = count(bucket);
            for (int slot = 0; slot < count; slot++) {
                append(destination, Memory.getByte(bucket + slot), record(bucket, slot));
            }
        }
        empty(chain);
    }

    void empty(long chain) {
        long bucket = next(chain);
        while (bucket != 0) {
            long next = next(bucket);
            allocator.free(bucket);
            bucket = next;
        }
        clear(chain);
    }

    /** Lets the allocator move the chain's overflow buckets. */
    void compact(long chain) {
        for (long bucket = chain; next(bucket) != 0; bucket = next(bucket)) {
            setNext(bucket, allocator.compact(next(bucket)));
        }
    }

    /** Makes fresh memory an empty bucket with no link. */
    static void clear(long bucket) {
        Memory.putLong(bucket, 0);
        Memory.putLong(bucket + Long.BYTES, 0);
    }

    private void put(long chain, int tag, long record, int newTag, long newRecord) {
        for (long bucket = chain; bucket != 0; bucket = next(bucket)) {
            for (int slots = slotsTagged(bucket, tag); slots != 0; slots &= slots - 1) {
                int slot = Integer.numberOfTrailingZeros(slots);
                if (record(bucket, slot) == record) {
                    set(bucket, slot, newTag, newRecord);
                    return;
                }
            }
        }
        throw new AssertionError("The record is not in its chain");
    }

    private void set(long bucket, int slot, int tag, long record) {
        long reference = (record - base) >>> REFERENCE_SHIFT;
        Memory.putByte(bucket + slot, tag);
        Memory.putInt(referenceAt(bucket, slot), (int) reference);
        Memory.putByte(referenceAt(bucket, slot) + Integer.BYTES, (int) (reference >>> Integer.SIZE));
    }

    private void setNext(long bucket, long next) {
        Memory.putInt(bucket + LINK, next == 0 ? 0 : (int) ((next - base) >>> LINK_SHIFT));
    }

    private static long referenceAt(long bucket, int slot) {
        return bucket + REFERENCES + (long) slot * REFERENCE_BYTES;
    }
}
