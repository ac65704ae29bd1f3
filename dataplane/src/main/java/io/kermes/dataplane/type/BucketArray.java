package io.kermes.dataplane.type;

import io.kermes.dataplane.memory.Allocator;
import io.kermes.dataplane.memory.Memory;

/**
 * A table's first buckets, as an array that grows and shrinks at its end. It is one block while it is small, and after
 * that a directory of equal pieces, so growing never copies more than one piece.
 */
final class BucketArray {
    private static final int STORAGE = 0;
    private static final int LENGTH = 8;
    private static final int PIECE_SHIFT = 10;
    private static final int PIECE_BUCKETS = 1 << PIECE_SHIFT;

    private final Allocator allocator;

    BucketArray(Allocator allocator) {
        this.allocator = allocator;
    }

    static int length(long array) {
        return Memory.getInt(array + LENGTH);
    }

    static long get(long array, int index) {
        long storage = Memory.getLong(array + STORAGE);
        long piece = length(array) <= PIECE_BUCKETS ? storage : Memory.getLong(pieceCell(storage, index));
        return piece + bytes(index & (PIECE_BUCKETS - 1));
    }

    /** Adds an empty bucket. The others may move. */
    void push(long array) {
        int length = length(array);
        long storage = Memory.getLong(array + STORAGE);
        if (length == 0) {
            storage = allocator.allocate(bytes(1));
        } else if (length < PIECE_BUCKETS) {
            storage = allocator.resize(storage, bytes(length + 1));
        } else if (length % PIECE_BUCKETS == 0) {
            storage = length == PIECE_BUCKETS ? directoryOf(storage) : storage;
            storage = allocator.resize(storage, directoryBytes(length + 1));
            Memory.putLong(pieceCell(storage, length), allocator.allocate(bytes(PIECE_BUCKETS)));
        }
        update(array, storage, length + 1);
        Buckets.clear(get(array, length));
    }

    /** Drops the last bucket, which has no overflow. The others may move. */
    void pop(long array) {
        int length = length(array) - 1;
        long storage = Memory.getLong(array + STORAGE);
        if (length == 0) {
            allocator.free(storage);
            storage = 0;
        } else if (length < PIECE_BUCKETS) {
            storage = allocator.resize(storage, bytes(length));
        } else if (length % PIECE_BUCKETS == 0) {
            allocator.free(Memory.getLong(pieceCell(storage, length)));
            storage =
                    length == PIECE_BUCKETS ? onlyPieceOf(storage) : allocator.resize(storage, directoryBytes(length));
        }
        update(array, storage, length);
    }

    /** Pieces fill their pages, so only the one block or the directory can be in a sparse slab. */
    void compact(long array) {
        if (length(array) > 0) {
            update(array, allocator.compact(Memory.getLong(array + STORAGE)), length(array));
        }
    }

    private long directoryOf(long piece) {
        long directory = allocator.allocate(Long.BYTES);
        Memory.putLong(directory, piece);
        return directory;
    }

    private long onlyPieceOf(long directory) {
        long piece = Memory.getLong(directory);
        allocator.free(directory);
        return piece;
    }

    private static void update(long array, long storage, int length) {
        Memory.putLong(array + STORAGE, storage);
        Memory.putInt(array + LENGTH, length);
    }

    private static long pieceCell(long directory, int index) {
        return directory + (long) (index >>> PIECE_SHIFT) * Long.BYTES;
    }

    private static long directoryBytes(int length) {
        return (long) Math.ceilDiv(length, PIECE_BUCKETS) * Long.BYTES;
    }

    private static long bytes(int buckets) {
        return (long) buckets * Buckets.BYTES;
    }
}
