package io.kermes.dataplane.type;

import io.kermes.dataplane.memory.Memory;

/**
 * A view of a value that is made of many elements. All its state is off the heap, reached from one word, the root,
 * which its owner keeps in a cell. So a view costs nothing to make, two views of one value agree, and moving the word
 * moves the value.
 *
 * <p>A view is good until the current command ends, or its key is deleted, renamed or given an expiry time. Slices that
 * it gives are good until it next changes, and must not be passed back to a method that changes it.
 */
public abstract class Aggregate {
    /** Blocks are aligned to 8 bytes, which leaves the root three bits to say how the value is laid out. */
    private static final int FORM_MASK = 7;

    protected final Storage storage;
    private final long cell;

    protected Aggregate(Storage storage, long cell) {
        this.storage = storage;
        this.cell = cell;
    }

    /** The number of elements. */
    public abstract long size();

    /** The name that OBJECT ENCODING gives to Redis's nearest layout. */
    public abstract String encoding();

    /** The memory that it holds. For a large value, an estimate from a bounded sample. */
    public abstract long memoryBytes();

    /** Writes the commands that rebuild the value under this key. */
    public abstract Rebuilder rebuilder();

    /** Makes an empty value in a fresh cell. */
    public abstract void create();

    /** Makes a value in a fresh cell that equals another of its type, and shares nothing with it. */
    public abstract void createCopyOf(Aggregate original);

    /** Frees about a hundred blocks, and returns whether any are left. Once begun, nothing else may be called. */
    public abstract boolean freeSome();

    /**
     * Offers about a hundred blocks to {@link Allocator#compact}, and returns the next cursor; zero starts and ends a
     * pass. The value can change between calls.
     */
    public abstract long compact(long cursor);

    /** Names the memory that a lookup of the member with this hash will read. */
    public void expect(long memberHash, LookupPrefetcher prefetcher) {}

    /** {@link #expect} for a root that is one block, or else a {@link RecordTable}. */
    protected final void expectInBlockOrTable(boolean isTable, long memberHash, LookupPrefetcher prefetcher) {
        if (isTable) {
            prefetcher.add(root(), memberHash);
        } else {
            prefetcher.addBlock(root());
        }
    }

    /** {@link #freeSome} for a root that is one block, or else a {@link RecordTable}. */
    protected final boolean freeBlockOrSomeOfTable(boolean isTable) {
        if (isTable) {
            return storage.tables().freeSome(root());
        }
        storage.allocator().free(root());
        return false;
    }

    /** {@link #compact} for a root that is one block, or else a {@link RecordTable}. */
    protected final long compactBlockOrTable(boolean isTable, long cursor) {
        setRoot(storage.allocator().compact(root()), form());
        return isTable ? storage.tables().compact(root(), cursor) : 0;
    }

    protected final long root() {
        return Memory.getLong(cell) & ~FORM_MASK;
    }

    protected final int form() {
        return (int) Memory.getLong(cell) & FORM_MASK;
    }

    protected final void setRoot(long root, int form) {
        Memory.putLong(cell, root | form);
    }
}
