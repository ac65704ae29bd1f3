package io.kermes.dataplane.type.stream;

import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.type.EncodingLimit;
import io.kermes.dataplane.type.Packed;
import io.kermes.dataplane.type.Storage;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A stream's entries, in {@link EntryChunk}s. A removed entry's bytes go at once, and no chunk is ever empty. */
public final class StreamEntries {
    private static final int MAX_ENTRY_BYTES = 1 << 30;
    private static final int MAX_CHUNK_BYTES = 1 << 30;

    final Chunks chunks;

    private final Storage storage;

    StreamEntries(Storage storage, long cell) {
        this.storage = storage;
        this.chunks = new Chunks(storage, cell);
    }

    /** Whether these names and values are small enough to be one entry. */
    public static boolean canHold(List<Slice> words) {
        return EntryChunk.bytesOf(words, 0, 1) <= MAX_ENTRY_BYTES;
    }

    public int chunkCount() {
        return chunks.count();
    }

    /** Visits the entries of one chunk, in order. There is at least one. */
    public void visitChunk(int index, Consumer<StreamEntry> visitor) {
        long chunk = chunks.get(index);
        for (long place = EntryChunk.firstPlace(chunk); place < Packed.end(chunk); place = Packed.next(chunk, place)) {
            visitor.accept(EntryChunk.read(chunk, place));
        }
    }

    public StreamEntry firstOfChunk(int index) {
        return EntryChunk.read(chunks.get(index), EntryChunk.firstPlace(chunks.get(index)));
    }

    public int sizeOfChunk(int index) {
        return EntryChunk.size(chunks.get(index));
    }

    public @Nullable StreamEntry first() {
        return chunks.count() == 0 ? null : firstOfChunk(0);
    }

    public @Nullable StreamEntry last() {
        return chunks.count() == 0 ? null : lastOf(chunks.get(chunks.count() - 1));
    }

    public @Nullable StreamEntry find(StreamId id) {
        if (chunks.count() == 0) {
            return null;
        }
        long chunk = chunks.get(chunks.indexFor(id));
        long place = placeOf(chunk, id);
        return place == Packed.NOT_FOUND ? null : EntryChunk.read(chunk, place);
    }

    /** Returns how many it visited, which is at most {@code limit}. The visitor may change the groups. */
    public long visit(IdRange range, boolean descending, long limit, Consumer<StreamEntry> visitor) {
        long visited = 0;
        int index = chunks.indexFor(descending ? range.last() : range.first());
        for (; index >= 0 && index < chunks.count(); index += descending ? -1 : 1) {
            long chunk = chunks.get(index);
            long place = descending ? Packed.end(chunk) : Packed.first(chunk);
            for (int left = EntryChunk.size(chunk); left > 0; left--) {
                place = descending ? Packed.previous(chunk, place) : Packed.next(chunk, place);
                StreamEntry entry = EntryChunk.read(chunk, place);
                if (visited == limit
                        || (descending
                                ? entry.id().isBefore(range.first())
                                : range.last().isBefore(entry.id()))) {
                    return visited;
                }
                if (range.contains(entry.id())) {
                    visitor.accept(entry);
                    visited++;
                }
            }
        }
        return visited;
    }

    /** Returns how many entries it removed. */
    public long trim(Trim trim) {
        long before = chunks.size();
        while (chunks.count() > 0) {
            long chunk = chunks.get(0);
            int size = EntryChunk.size(chunk);
            int surplus = surplusOf(chunk, trim);
            if (surplus == 0
                    || before - chunks.size() + size > trim.limit()
                    || (trim.wholeChunks() && surplus < size)) {
                break;
            }
            remove(0, EntryChunk.firstPlace(chunk), surplus);
        }
        return before - chunks.size();
    }

    void append(StreamId id, List<Slice> words) {
        if (chunks.count() == 0 || !hasRoom(chunks.get(chunks.count() - 1), words)) {
            chunks.insert(chunks.count(), EntryChunk.create(storage.packed(), id, words));
        }
        int last = chunks.count() - 1;
        chunks.set(last, EntryChunk.append(storage.packed(), chunks.get(last), id, words));
        chunks.addToSize(1);
    }

    /** Returns whether it was there. */
    boolean remove(StreamId id) {
        int index = chunks.indexFor(id);
        long place = chunks.count() == 0 ? Packed.NOT_FOUND : placeOf(chunks.get(index), id);
        if (place != Packed.NOT_FOUND) {
            remove(index, place, 1);
        }
        return place != Packed.NOT_FOUND;
    }

    private void remove(int index, long place, int count) {
        chunks.addToSize(-count);
        if (count == EntryChunk.size(chunks.get(index))) {
            chunks.remove(index);
        } else {
            chunks.set(index, storage.packed().remove(chunks.get(index), place, count));
        }
    }

    /** How many entries of the first chunk the trim does not want. */
    private int surplusOf(long chunk, Trim trim) {
        int tooOld = trim.minId().equals(StreamId.MIN) ? 0 : countBefore(chunk, trim.minId());
        return Math.clamp(chunks.size() - trim.maxLength(), tooOld, EntryChunk.size(chunk));
    }

    private static int countBefore(long chunk, StreamId id) {
        if (lastOf(chunk).id().isBefore(id)) {
            return EntryChunk.size(chunk);
        }
        int count = 0;
        for (long place = EntryChunk.firstPlace(chunk);
                EntryChunk.read(chunk, place).id().isBefore(id);
                place = Packed.next(chunk, place)) {
            count++;
        }
        return count;
    }

    private boolean hasRoom(long chunk, List<Slice> words) {
        long bytes = (long) Packed.bytes(chunk) + EntryChunk.bytesOf(words, 0, 1);
        return bytes < Math.min(limit(EncodingLimit.STREAM_NODE_MAX_BYTES), MAX_CHUNK_BYTES)
                && EntryChunk.everAdded(chunk) < limit(EncodingLimit.STREAM_NODE_MAX_ENTRIES);
    }

    private long limit(EncodingLimit setting) {
        long value = storage.limits().get(setting);
        return value == 0 ? Integer.MAX_VALUE : Math.min(value, Integer.MAX_VALUE);
    }

    private static StreamEntry lastOf(long chunk) {
        return EntryChunk.read(chunk, EntryChunk.lastPlace(chunk));
    }

    private static long placeOf(long chunk, StreamId id) {
        for (long place = EntryChunk.firstPlace(chunk); place < Packed.end(chunk); place = Packed.next(chunk, place)) {
            int order = EntryChunk.read(chunk, place).id().compareTo(id);
            if (order >= 0) {
                return order == 0 ? place : Packed.NOT_FOUND;
            }
        }
        return Packed.NOT_FOUND;
    }
}
