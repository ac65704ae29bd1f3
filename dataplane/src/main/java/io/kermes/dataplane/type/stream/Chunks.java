package io.kermes.dataplane.type.stream;

import io.kermes.dataplane.memory.Memory;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.type.AddressDeque;
import io.kermes.dataplane.type.Packed;
import io.kermes.dataplane.type.Storage;

/**
 * A ring of {@link Packed} blocks in order of id. The first element of each starts with an id that is no higher than any
 * in that block, and is higher than all in the block before. While there is no block the cell holds zero.
 */
final class Chunks {
    private static final int CHUNKS_PER_STEP = 64;
    private static final int SAMPLED_CHUNKS = 16;

    private final Storage storage;
    private final long cell;

    Chunks(Storage storage, long cell) {
        this.storage = storage;
        this.cell = cell;
    }

    /** The address of an element's bytes. */
    static long element(long chunk, long place) {
        return Packed.get(chunk, place, new Slice()).address();
    }

    /** The number of items, which the owner keeps with {@link #addToSize}. */
    long size() {
        return ring() == 0 ? 0 : AddressDeque.ownerWord(ring());
    }

    /** There must be a chunk. */
    void addToSize(long items) {
        AddressDeque.setOwnerWord(ring(), size() + items);
    }

    int count() {
        return ring() == 0 ? 0 : AddressDeque.length(ring());
    }

    long get(int index) {
        return AddressDeque.get(ring(), index);
    }

    void set(int index, long chunk) {
        AddressDeque.set(ring(), index, chunk);
    }

    /** The only chunk that can hold an id; zero if there is none. */
    int indexFor(StreamId id) {
        int low = 0;
        int high = count() - 1;
        while (low < high) {
            int middle = (low + high + 1) >>> 1;
            if (id.isBefore(StreamId.read(element(get(middle), Packed.first(get(middle)))))) {
                high = middle - 1;
            } else {
                low = middle;
            }
        }
        return low;
    }

    void insert(int index, long chunk) {
        Memory.putLong(
                cell, storage.deque().insert(ring() == 0 ? storage.deque().create() : ring(), index, chunk));
    }

    void remove(int index) {
        storage.allocator().free(get(index));
        Memory.putLong(cell, storage.deque().remove(ring(), index, 1));
        if (count() == 0) {
            storage.allocator().free(ring());
            Memory.putLong(cell, 0);
        }
    }

    /** This ring must be empty. */
    void copyFrom(Chunks original) {
        for (int index = 0; index < original.count(); index++) {
            insert(index, storage.packed().copy(original.get(index)));
        }
        if (count() > 0) {
            addToSize(original.size());
        }
    }

    /** Frees up to {@code budget} blocks, and returns the rest of the budget. If there is a rest, all are gone. */
    long free(long budget) {
        long left = budget;
        for (; left > 0 && count() > 0; left--) {
            remove(count() - 1);
        }
        return left;
    }

    /** As {@link Aggregate#compact}. The cursor counts steps. */
    long compact(long cursor) {
        if (ring() != 0) {
            Memory.putLong(cell, storage.allocator().compact(ring()));
        }
        long end = Math.min((cursor + 1) * CHUNKS_PER_STEP, count());
        for (long index = cursor * CHUNKS_PER_STEP; index < end; index++) {
            set((int) index, storage.allocator().compact(get((int) index)));
        }
        return end == count() ? 0 : cursor + 1;
    }

    long memoryBytes() {
        return ring() == 0
                ? 0
                : storage.allocator().sizeOf(ring())
                        + Parts.estimate(
                                count(),
                                SAMPLED_CHUNKS,
                                index -> storage.allocator().sizeOf(get((int) index)));
    }

    private long ring() {
        return Memory.getLong(cell);
    }
}
