package io.kermes.dataplane.type;

import io.kermes.dataplane.memory.Allocator;
import io.kermes.dataplane.memory.Memory;
import java.util.Objects;

/**
 * Rings of addresses, for a value's chunks. Either end changes in constant time, and any index is read in one step.
 * A method that changes a ring returns where it now is.
 */
public final class AddressDeque {
    private static final int LENGTH = 0;
    private static final int HEAD = 4;
    private static final int CAPACITY = 8;
    private static final int OWNER_WORD = 16;
    private static final int CELLS = 24;
    private static final int MIN_CAPACITY = 2;

    private final Allocator allocator;

    AddressDeque(Allocator allocator) {
        this.allocator = allocator;
    }

    public static int length(long ring) {
        return Memory.getInt(ring + LENGTH);
    }

    public static long get(long ring, int index) {
        return Memory.getLong(cell(ring, Objects.checkIndex(index, length(ring))));
    }

    public static void set(long ring, int index, long address) {
        Memory.putLong(cell(ring, Objects.checkIndex(index, length(ring))), address);
    }

    /** A word for the ring's owner, such as its count of elements. It starts as zero. */
    public static long ownerWord(long ring) {
        return Memory.getLong(ring + OWNER_WORD);
    }

    public static void setOwnerWord(long ring, long word) {
        Memory.putLong(ring + OWNER_WORD, word);
    }

    public long create() {
        return allocate(MIN_CAPACITY);
    }

    public long insert(long oldRing, int index, long address) {
        int length = length(oldRing);
        long ring = length == capacity(oldRing) ? resize(oldRing, 2 * length) : oldRing;
        Memory.putInt(ring + LENGTH, length + 1);
        if (index < length - index) {
            moveHead(ring, -1);
            for (int at = 0; at < index; at++) {
                set(ring, at, get(ring, at + 1));
            }
        } else {
            for (int at = length; at > index; at--) {
                set(ring, at, get(ring, at - 1));
            }
        }
        set(ring, index, address);
        return ring;
    }

    /** Removes a run, and closes the gap from the nearer end. */
    public long remove(long ring, int index, int count) {
        int length = length(ring) - count;
        if (index < length - index) {
            for (int at = index - 1; at >= 0; at--) {
                set(ring, at + count, get(ring, at));
            }
            moveHead(ring, count);
        } else {
            for (int at = index; at < length; at++) {
                set(ring, at, get(ring, at + count));
            }
        }
        Memory.putInt(ring + LENGTH, length);
        int enough = Math.max(4 * Integer.highestOneBit(length), MIN_CAPACITY);
        return capacity(ring) > 2 * enough ? resize(ring, enough) : ring;
    }

    private long resize(long ring, int capacity) {
        long resized = allocate(capacity);
        int length = length(ring);
        int beforeWrap = Math.min(length, capacity(ring) - Memory.getInt(ring + HEAD));
        Memory.copy(cell(ring, 0), cell(resized, 0), (long) beforeWrap * Long.BYTES);
        Memory.copy(ring + CELLS, cell(resized, beforeWrap), (long) (length - beforeWrap) * Long.BYTES);
        Memory.putInt(resized + LENGTH, length);
        setOwnerWord(resized, ownerWord(ring));
        allocator.free(ring);
        return resized;
    }

    private long allocate(int capacity) {
        long ring = allocator.allocate(CELLS + (long) capacity * Long.BYTES);
        Memory.zero(ring, CELLS);
        Memory.putInt(ring + CAPACITY, capacity);
        return ring;
    }

    private static void moveHead(long ring, int by) {
        Memory.putInt(ring + HEAD, (Memory.getInt(ring + HEAD) + by) & (capacity(ring) - 1));
    }

    private static int capacity(long ring) {
        return Memory.getInt(ring + CAPACITY);
    }

    private static long cell(long ring, int index) {
        return ring + CELLS + (long) ((Memory.getInt(ring + HEAD) + index) & (capacity(ring) - 1)) * Long.BYTES;
    }
}
