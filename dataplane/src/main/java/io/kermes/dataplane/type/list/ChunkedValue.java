package io.kermes.dataplane.type.list;

import io.kermes.dataplane.type.AddressDeque;
import io.kermes.dataplane.type.Aggregate;
import io.kermes.dataplane.type.Packed;
import io.kermes.dataplane.type.Storage;

/** A list's memory: one {@link Packed} chunk while it is small, and then a ring of them with the list's length. */
abstract class ChunkedValue extends Aggregate {
    private static final int ONE_CHUNK = 0;
    private static final int RING = 1;
    private static final int CHUNKS_PER_STEP = 64;
    private static final int SAMPLED_CHUNKS = 16;

    ChunkedValue(Storage storage, long cell) {
        super(storage, cell);
    }

    @Override
    public long size() {
        return form() == RING ? AddressDeque.ownerWord(root()) : Packed.count(root());
    }

    @Override
    public String encoding() {
        return form() == RING ? "quicklist" : "listpack";
    }

    @Override
    public long memoryBytes() {
        int sampled = Math.min(chunkCount(), SAMPLED_CHUNKS);
        long sampleBytes = 0;
        for (int index = 0; index < sampled; index++) {
            sampleBytes += storage.allocator().sizeOf(chunk(index));
        }
        return sampleBytes * chunkCount() / sampled
                + (form() == RING ? storage.allocator().sizeOf(root()) : 0);
    }

    @Override
    public void create() {
        setRoot(storage.packed().create(), ONE_CHUNK);
    }

    @Override
    public void createCopyOf(Aggregate original) {
        ChunkedValue from = (ChunkedValue) original;
        setRoot(storage.packed().copy(from.chunk(0)), ONE_CHUNK);
        for (int index = 1; index < from.chunkCount(); index++) {
            insertChunk(index, storage.packed().copy(from.chunk(index)));
        }
    }

    @Override
    public boolean freeSome() {
        int dropped = Math.min(chunkCount() - 1, CHUNKS_PER_STEP);
        removeChunks(chunkCount() - dropped, dropped);
        if (form() == RING) {
            return true;
        }
        storage.allocator().free(root());
        return false;
    }

    @Override
    public long compact(long cursor) {
        if (form() == RING) {
            setRoot(storage.allocator().compact(root()), RING);
        }
        long end = Math.min(cursor + CHUNKS_PER_STEP, chunkCount());
        for (long index = cursor; index < end; index++) {
            setChunk((int) index, storage.allocator().compact(chunk((int) index)), 0);
        }
        return end == chunkCount() ? 0 : end;
    }

    int chunkCount() {
        return form() == RING ? AddressDeque.length(root()) : 1;
    }

    long chunk(int index) {
        return form() == RING ? AddressDeque.get(root(), index) : root();
    }

    void setChunk(int index, long chunk, int addedElements) {
        if (form() == RING) {
            AddressDeque.set(root(), index, chunk);
            addToSize(addedElements);
        } else {
            setRoot(chunk, ONE_CHUNK);
        }
    }

    void insertChunk(int index, long chunk) {
        if (form() == ONE_CHUNK) {
            long only = root();
            setRoot(storage.deque().insert(storage.deque().create(), 0, only), RING);
            addToSize(Packed.count(only));
        }
        setRoot(storage.deque().insert(root(), index, chunk), RING);
        addToSize(Packed.count(chunk));
    }

    /** At least one chunk must stay. */
    void removeChunks(int first, int count) {
        if (count == 0) {
            return;
        }
        for (int index = first; index < first + count; index++) {
            addToSize(-Packed.count(chunk(index)));
            storage.allocator().free(chunk(index));
        }
        long ring = storage.deque().remove(root(), first, count);
        setRoot(ring, RING);
        if (AddressDeque.length(ring) == 1) {
            setRoot(AddressDeque.get(ring, 0), ONE_CHUNK);
            storage.allocator().free(ring);
        }
    }

    private void addToSize(int elements) {
        AddressDeque.setOwnerWord(root(), AddressDeque.ownerWord(root()) + elements);
    }
}
