package io.kermes.dataplane.type.list;

import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.resp.RespWriter;
import io.kermes.dataplane.type.EncodingLimit;
import io.kermes.dataplane.type.Packed;
import io.kermes.dataplane.type.Rebuilder;
import io.kermes.dataplane.type.Storage;
import java.util.Objects;

/** A list. Its ends change in constant time; an index is found in a step a chunk, from the nearer end. */
public final class ListValue extends ChunkedValue {
    private static final int SMALLEST_CHUNK_LIMIT_BYTES = 4096;
    private static final int LARGEST_CHUNK_LIMIT_LEVEL = 5;
    /** When the setting counts elements. */
    private static final int COUNTED_CHUNK_LIMIT_BYTES = 8192;

    /** A change at the front of a chunk moves all the rest of it, so a long list keeps its first chunk this small. */
    private static final int HEAD_BYTES = 512;

    public ListValue(Storage storage, long cell) {
        super(storage, cell);
    }

    public void push(End end, Slice value) {
        int last = chunkCount() - 1;
        if (end == End.RIGHT) {
            insertAt(last, Packed.end(chunk(last)), value);
        } else if (last > 0 && Packed.bytes(chunk(0)) > HEAD_BYTES) {
            insertChunk(0, chunkOf(value));
            passOn(1);
        } else {
            insertAt(0, Packed.first(chunk(0)), value);
        }
    }

    /** The new element gets this index, which is from 0 to the size. */
    public void insert(long index, Slice value) {
        ListWalk walk = new ListWalk(this, index, End.RIGHT);
        insertAt(walk.chunkIndex, walk.place, value);
    }

    public Slice get(long index) {
        return Objects.requireNonNull(walk(index, End.RIGHT).next());
    }

    public void set(long index, Slice value) {
        remove(index, 1);
        insert(index, value);
    }

    /** Starts with the element at {@code index}. */
    public ListWalk walk(long index, End towards) {
        return new ListWalk(this, towards == End.RIGHT ? index : index + 1, towards);
    }

    /** Starts at one end. */
    public ListWalk walkFrom(End end) {
        return end == End.LEFT ? walk(0, End.RIGHT) : walk(size() - 1, End.LEFT);
    }

    public void removeFrom(End end, long count) {
        remove(end == End.LEFT ? 0 : size() - count, count);
        if (end == End.LEFT && chunkCount() > 1 && Packed.bytes(chunk(0)) > 2 * HEAD_BYTES) {
            splitOffHead();
        }
    }

    @Override
    public Rebuilder rebuilder() {
        return new Rebuilder() {
            private final ListWalk rest = walkFrom(End.LEFT);
            private long left = size();

            @Override
            public boolean writeNext(Slice key, RespWriter out) {
                long mark = out.mark();
                out.bulk("RPUSH");
                out.bulk(key);
                int elements = 0;
                do {
                    out.bulk(Objects.requireNonNull(rest.next()));
                } while (++elements < left && Rebuilder.hasRoom(out, mark, elements));
                out.arrayAt(mark, 2L + elements);
                left -= elements;
                return left > 0;
            }
        };
    }

    /** Returns whether that emptied the chunk, and so removed it. */
    boolean removeAt(int chunkIndex, long place, int elements) {
        long chunk = chunk(chunkIndex);
        boolean whole = elements == Packed.count(chunk) && chunkCount() > 1;
        if (whole) {
            removeChunks(chunkIndex, 1);
        } else {
            setChunk(chunkIndex, storage.packed().remove(chunk, place, elements), -elements);
        }
        return whole;
    }

    private void remove(long index, long count) {
        Objects.checkFromIndexSize(index, count, size());
        for (long left = count; left > 0; ) {
            ListWalk walk = new ListWalk(this, index, End.RIGHT);
            int elements = (int) Math.min(left, Packed.count(chunk(walk.chunkIndex)) - walk.startIndexInChunk);
            left -= elements + removeWholeChunks(walk.chunkIndex + 1, left - elements);
            removeAt(walk.chunkIndex, walk.place, elements);
        }
    }

    /** Removes as many as hold no more than {@code maxElements}, and returns how many they held. */
    private long removeWholeChunks(int first, long maxElements) {
        long elements = 0;
        int end = first;
        while (elements < maxElements && elements + Packed.count(chunk(end)) <= maxElements) {
            elements += Packed.count(chunk(end++));
        }
        removeChunks(first, end - first);
        return elements;
    }

    private void insertAt(int chunkIndex, long place, Slice value) {
        long chunk = chunk(chunkIndex);
        if (hasRoom(chunk, value)) {
            setChunk(chunkIndex, storage.packed().insert(chunk, place, value), 1);
        } else if (Packed.isFirst(place) && chunkIndex > 0 && hasRoom(chunk(chunkIndex - 1), value)) {
            insertAt(chunkIndex - 1, Packed.end(chunk(chunkIndex - 1)), value);
        } else if (Packed.isFirst(place) || place == Packed.end(chunk)) {
            insertChunk(Packed.isFirst(place) ? chunkIndex : chunkIndex + 1, chunkOf(value));
        } else {
            split(chunkIndex, place);
            insertAt(chunkIndex + 1, Packed.first(chunk(chunkIndex + 1)), value);
        }
    }

    private void split(int chunkIndex, long place) {
        long chunk = chunk(chunkIndex);
        int moved = 0;
        for (long at = place; at < Packed.end(chunk); at = Packed.next(chunk, at)) {
            moved++;
        }
        insertChunk(chunkIndex + 1, storage.packed().copyFrom(chunk, place, moved));
        removeAt(chunkIndex, place, moved);
    }

    private void splitOffHead() {
        long chunk = chunk(0);
        long first = Packed.first(chunk);
        long place = first;
        int elements = 0;
        for (; Packed.bytesBetween(first, place) < HEAD_BYTES; place = Packed.next(chunk, place)) {
            elements++;
        }
        if (elements < Packed.count(chunk)) {
            long empty = storage.packed().create();
            long head = storage.packed().insertRun(empty, Packed.end(empty), chunk, first, place, elements);
            removeAt(0, first, elements);
            insertChunk(0, head);
        }
    }

    /** Fills the next chunk with this one's last elements. */
    private void passOn(int chunkIndex) {
        long chunk = chunk(chunkIndex);
        long next = chunk(chunkIndex + 1);
        long end = Packed.end(chunk);
        long place = end;
        int elements = 0;
        while (!Packed.isFirst(place)
                && hasRoom(next, elements + 1, Packed.bytesBetween(Packed.previous(chunk, place), end))) {
            place = Packed.previous(chunk, place);
            elements++;
        }
        if (elements > 0) {
            long filled = storage.packed().insertRun(next, Packed.first(next), chunk, place, end, elements);
            setChunk(chunkIndex + 1, filled, elements);
            removeAt(chunkIndex, place, elements);
        }
    }

    private long chunkOf(Slice value) {
        long empty = storage.packed().create();
        return storage.packed().insert(empty, Packed.end(empty), value);
    }

    private boolean hasRoom(long chunk, Slice value) {
        return Packed.count(chunk) == 0 || hasRoom(chunk, 1, Packed.elementBytes(value.length()));
    }

    private boolean hasRoom(long chunk, int addedElements, int addedBytes) {
        long limit = storage.limits().get(EncodingLimit.LIST_CHUNK_SIZE);
        long bytes = (long) Packed.bytes(chunk) + addedBytes;
        return limit < 0
                ? bytes <= SMALLEST_CHUNK_LIMIT_BYTES << (Math.min(-limit, LARGEST_CHUNK_LIMIT_LEVEL) - 1)
                : bytes <= COUNTED_CHUNK_LIMIT_BYTES && Packed.count(chunk) + addedElements <= limit;
    }
}
