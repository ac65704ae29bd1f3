package io.kermes.dataplane.type.stream;

import io.kermes.dataplane.type.Packed;
import io.kermes.dataplane.type.Storage;

/**
 * Rows of one width that each start with an id, in order of id. A row is named by its address, which is good until the
 * next change; zero is none.
 */
final class IdRows {
    private static final int ROWS_PER_CHUNK = 64;

    final Chunks chunks;

    private final Packed packed;
    private final int rowBytes;

    IdRows(Storage storage, long cell, int rowBytes) {
        this.chunks = new Chunks(storage, cell);
        this.packed = storage.packed();
        this.rowBytes = rowBytes;
    }

    long size() {
        return chunks.size();
    }

    long find(StreamId id) {
        return firstIn(new IdRange(id, id));
    }

    long firstIn(IdRange range) {
        for (int index = chunks.indexFor(range.first()); index < chunks.count(); index++) {
            long chunk = chunks.get(index);
            int rank = countBefore(chunk, range.first());
            if (rank < Packed.count(chunk)) {
                return range.contains(StreamId.read(row(chunk, rank))) ? row(chunk, rank) : 0;
            }
        }
        return 0;
    }

    /** There must be one. */
    long last() {
        long chunk = chunks.get(chunks.count() - 1);
        return row(chunk, Packed.count(chunk) - 1);
    }

    /** The id must be new. The caller writes the rest of the row. */
    long add(StreamId id) {
        if (chunks.count() == 0) {
            chunks.insert(0, packed.create());
        }
        int index = chunks.indexFor(id);
        int rank = countBefore(chunks.get(index), id);
        if (Packed.count(chunks.get(index)) == ROWS_PER_CHUNK) {
            // Ids mostly rise, so the last chunk is left full.
            int kept = rank == ROWS_PER_CHUNK && index == chunks.count() - 1 ? rank : ROWS_PER_CHUNK / 2;
            split(index, kept);
            if (rank >= kept) {
                index++;
                rank -= kept;
            }
        }
        chunks.set(index, packed.insertBlank(chunks.get(index), place(chunks.get(index), rank), rowBytes));
        chunks.addToSize(1);
        long row = row(chunks.get(index), rank);
        id.write(row);
        return row;
    }

    /** The id must be there. */
    void remove(StreamId id) {
        int index = chunks.indexFor(id);
        long chunk = chunks.get(index);
        chunks.addToSize(-1);
        if (Packed.count(chunk) == 1) {
            chunks.remove(index);
        } else {
            chunks.set(index, packed.remove(chunk, place(chunk, countBefore(chunk, id)), 1));
        }
    }

    private void split(int index, int kept) {
        long chunk = chunks.get(index);
        int moved = ROWS_PER_CHUNK - kept;
        chunks.insert(index + 1, packed.copyFrom(chunk, place(chunk, kept), moved));
        chunks.set(index, packed.remove(chunk, place(chunk, kept), moved));
    }

    private int countBefore(long chunk, StreamId id) {
        int low = 0;
        int high = Packed.count(chunk);
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (StreamId.read(row(chunk, middle)).isBefore(id)) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private long row(long chunk, int rank) {
        return Chunks.element(chunk, place(chunk, rank));
    }

    private long place(long chunk, int rank) {
        return Packed.seekAmongEqual(chunk, rank, rowBytes);
    }
}
