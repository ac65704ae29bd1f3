package io.kermes.dataplane.type.set;

import io.kermes.dataplane.memory.Allocator;
import io.kermes.dataplane.memory.Memory;

/**
 * Distinct integers in one block, in order: a count, a width, and the numbers, each as wide as the widest needs. A
 * method that changes a block returns where it now is.
 */
final class SortedIntegers {
    /** So many still fit a packed block as text. */
    static final int MAX_COUNT = 1 << 24;

    private static final int WIDTH = 4;
    private static final int NUMBERS = 8;

    private SortedIntegers() {}

    static long create(Allocator allocator) {
        return allocate(allocator, 0, Short.BYTES);
    }

    static long copy(Allocator allocator, long block) {
        long copy = allocate(allocator, count(block), width(block));
        Memory.copy(block, copy, offsetOf(count(block), width(block)));
        return copy;
    }

    static int count(long block) {
        return Memory.getInt(block);
    }

    static long get(long block, int index) {
        long address = block + offsetOf(index, width(block));
        return switch (width(block)) {
            case Short.BYTES -> (short) Memory.getShort(address);
            case Integer.BYTES -> Memory.getInt(address);
            default -> Memory.getLong(address);
        };
    }

    /** The value's index; or if it is absent, the complement of the index that it would get. */
    static int search(long block, long value) {
        int low = 0;
        int high = count(block) - 1;
        while (low <= high) {
            int middle = (low + high) >>> 1;
            long found = get(block, middle);
            if (found == value) {
                return middle;
            }
            if (found < value) {
                low = middle + 1;
            } else {
                high = middle - 1;
            }
        }
        return ~low;
    }

    static long insert(Allocator allocator, long old, int index, long value) {
        int count = count(old);
        int width = Math.max(
                width(old), value == (short) value ? Short.BYTES : value == (int) value ? Integer.BYTES : Long.BYTES);
        long block =
                allocator.resize(width == width(old) ? old : widen(allocator, old, width), offsetOf(count + 1, width));
        Memory.copy(block + offsetOf(index, width), block + offsetOf(index + 1, width), (long) (count - index) * width);
        Memory.putInt(block, count + 1);
        set(block, index, value);
        return block;
    }

    static long remove(Allocator allocator, long block, int index) {
        int count = count(block) - 1;
        int width = width(block);
        Memory.copy(block + offsetOf(index + 1, width), block + offsetOf(index, width), (long) (count - index) * width);
        Memory.putInt(block, count);
        return allocator.resize(block, offsetOf(count, width));
    }

    private static long widen(Allocator allocator, long block, int width) {
        long wider = allocate(allocator, count(block), width);
        for (int index = 0; index < count(block); index++) {
            set(wider, index, get(block, index));
        }
        allocator.free(block);
        return wider;
    }

    private static void set(long block, int index, long value) {
        long address = block + offsetOf(index, width(block));
        switch (width(block)) {
            case Short.BYTES -> Memory.putShort(address, (int) value);
            case Integer.BYTES -> Memory.putInt(address, (int) value);
            default -> Memory.putLong(address, value);
        }
    }

    private static long allocate(Allocator allocator, int count, int width) {
        long block = allocator.allocate(offsetOf(count, width));
        Memory.putInt(block, count);
        Memory.putInt(block + WIDTH, width);
        return block;
    }

    private static int width(long block) {
        return Memory.getInt(block + WIDTH);
    }

    private static long offsetOf(int index, int width) {
        return NUMBERS + (long) index * width;
    }
}
