package io.kermes.dataplane.type.zset;

import io.kermes.dataplane.memory.Allocator;
import io.kermes.dataplane.memory.Memory;

/**
 * A node of a {@link ScoreTree}: a count, a level, and entries in order. A leaf's entry is a score and its record. An
 * inner entry is its child's lowest such pair, then the child and the number of elements under it.
 */
final class TreeNode {
    static final int BYTES = 1024;

    private static final int LEVEL = 4;
    private static final int ENTRIES = 8;
    private static final int LEAF_ENTRY_BYTES = 16;
    private static final int INNER_ENTRY_BYTES = 32;
    private static final int RECORD = 8;
    private static final int CHILD = 16;
    private static final int WEIGHT = 24;

    private TreeNode() {}

    static long create(Allocator allocator, int level) {
        long node = allocator.allocate(BYTES);
        setCount(node, 0);
        Memory.putInt(node + LEVEL, level);
        return node;
    }

    static int count(long node) {
        return Memory.getInt(node);
    }

    /** Zero for a leaf. */
    static int level(long node) {
        return Memory.getInt(node + LEVEL);
    }

    static int capacity(long node) {
        return (BYTES - ENTRIES) / entryBytes(node);
    }

    static double score(long node, int index) {
        return Double.longBitsToDouble(Memory.getLong(entry(node, index)));
    }

    static long record(long node, int index) {
        return Memory.getLong(entry(node, index) + RECORD);
    }

    static long child(long node, int index) {
        return Memory.getLong(entry(node, index) + CHILD);
    }

    static long weight(long node, int index) {
        return Memory.getLong(entry(node, index) + WEIGHT);
    }

    /** The number of elements under a node. */
    static long totalWeight(long node) {
        return level(node) == 0 ? count(node) : weightBefore(node, count(node));
    }

    static long weightBefore(long node, int index) {
        long sum = 0;
        for (int before = 0; before < index; before++) {
            sum += weight(node, before);
        }
        return sum;
    }

    static void setElement(long node, int index, double score, long record) {
        Memory.putLong(entry(node, index), Double.doubleToRawLongBits(score));
        Memory.putLong(entry(node, index) + RECORD, record);
    }

    /** The child must not be empty. */
    static void setChild(long node, int index, long child, long weight) {
        setElement(node, index, score(child, 0), record(child, 0));
        Memory.putLong(entry(node, index) + CHILD, child);
        Memory.putLong(entry(node, index) + WEIGHT, weight);
    }

    static void openGap(long node, int index) {
        Memory.copy(entry(node, index), entry(node, index + 1), bytesFrom(node, index));
        setCount(node, count(node) + 1);
    }

    static void removeEntry(long node, int index) {
        Memory.copy(entry(node, index + 1), entry(node, index), bytesFrom(node, index + 1));
        setCount(node, count(node) - 1);
    }

    /** Moves the entries from an index on to the end of another node. */
    static void moveTail(long node, int index, long destination) {
        Memory.copy(entry(node, index), entry(destination, count(destination)), bytesFrom(node, index));
        setCount(destination, count(destination) + count(node) - index);
        setCount(node, index);
    }

    private static long bytesFrom(long node, int index) {
        return (long) (count(node) - index) * entryBytes(node);
    }

    private static long entry(long node, int index) {
        return node + ENTRIES + (long) index * entryBytes(node);
    }

    private static int entryBytes(long node) {
        return level(node) == 0 ? LEAF_ENTRY_BYTES : INNER_ENTRY_BYTES;
    }

    private static void setCount(long node, int count) {
        Memory.putInt(node, count);
    }
}
