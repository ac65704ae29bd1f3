package io.kermes.dataplane.type;

import io.kermes.dataplane.memory.Allocator;
import io.kermes.dataplane.memory.Memory;
import io.kermes.dataplane.memory.Slice;

/**
 * Sequences of byte strings in one block: the layout of every small collection, and of the chunks of large ones.
 *
 * <pre>
 * end offset, 4 bytes | count, 4 bytes | element...        element: length | bytes | length
 * </pre>
 *
 * A length is one byte, or five from 255 on; the second is mirrored, so a walk can go either way. Elements are named by
 * their offsets, from {@link #FIRST} up to {@link #end}. A method that changes a block returns where it now is.
 */
public final class Packed {
    public static final int FIRST = 8;
    public static final int NOT_FOUND = -1;

    private static final int MAX_BYTES = 1 << 30;
    private static final int COUNT = 4;
    private static final int LONG = 255;
    private static final int LONG_LENGTH_BYTES = 1 + Integer.BYTES;

    private final Allocator allocator;

    Packed(Allocator allocator) {
        this.allocator = allocator;
    }

    /** The offset after the last element, which is also the block's length. */
    public static int end(long block) {
        return Memory.getInt(block);
    }

    public static int count(long block) {
        return Memory.getInt(block + COUNT);
    }

    /** Whatever the settings say, a small collection must change layout once this is false. */
    public static boolean canTake(long block, long bytes) {
        return end(block) + bytes < MAX_BYTES;
    }

    /** What an element of this length adds to a block. */
    public static int elementBytes(int length) {
        return length + 2 * lengthBytes(length);
    }

    public static Slice get(long block, int offset, Slice view) {
        int length = lengthAt(block + offset);
        return view.wrap(block + offset + lengthBytes(length), length);
    }

    public static int next(long block, int offset) {
        return offset + elementBytes(lengthAt(block + offset));
    }

    /** The offset may be {@link #end}, and must not be {@link #FIRST}. */
    public static int previous(long block, int offset) {
        int length = Memory.getByte(block + offset - 1);
        return offset - elementBytes(length < LONG ? length : Memory.getInt(block + offset - LONG_LENGTH_BYTES));
    }

    /** The offset of an index from 0 to the count, reached from the nearer end. */
    public static int seek(long block, int index) {
        int fromEnd = count(block) - index;
        if (index <= fromEnd) {
            return skip(block, FIRST, index);
        }
        int offset = end(block);
        for (int left = fromEnd; left > 0; left--) {
            offset = previous(block, offset);
        }
        return offset;
    }

    public static int skip(long block, int offset, int elements) {
        int at = offset;
        for (int left = elements; left > 0; left--) {
            at = next(block, at);
        }
        return at;
    }

    /** Compares the first element of each group of {@code stride}: 2 finds a field among fields and values. */
    public static int find(long block, Slice wanted, int stride) {
        int end = end(block);
        for (int offset = FIRST; offset < end; offset = skip(block, offset, stride)) {
            int length = lengthAt(block + offset);
            if (length == wanted.length()
                    && Memory.equal(block + offset + lengthBytes(length), wanted.address(), length)) {
                return offset;
            }
        }
        return NOT_FOUND;
    }

    public long create() {
        long block = allocator.allocate(FIRST);
        setHeader(block, FIRST, 0);
        return block;
    }

    public long copy(long block) {
        return copyRange(block, FIRST, end(block), count(block));
    }

    /** A new block of the {@code count} elements between two offsets. */
    public long copyRange(long block, int from, int to, int count) {
        long copy = allocator.allocate(FIRST + to - from);
        Memory.copy(block + from, copy + FIRST, to - from);
        setHeader(copy, FIRST + to - from, count);
        return copy;
    }

    public long insert(long block, int offset, Slice value) {
        return write(splice(block, offset, offset, elementBytes(value.length()), 1), offset, value);
    }

    /** Inserts an element whose bytes the caller is to write. */
    public long insertBlank(long block, int offset, int length) {
        return frame(splice(block, offset, offset, elementBytes(length), 1), offset, length);
    }

    /** Inserts two neighbours, and moves the rest once. */
    public long insert(long block, int offset, Slice first, Slice second) {
        int firstBytes = elementBytes(first.length());
        long moved = splice(block, offset, offset, firstBytes + elementBytes(second.length()), 2);
        return write(write(moved, offset, first), offset + firstBytes, second);
    }

    public long replace(long block, int offset, Slice value) {
        return write(splice(block, offset, next(block, offset), elementBytes(value.length()), 0), offset, value);
    }

    public long remove(long block, int offset, int elements) {
        return splice(block, offset, skip(block, offset, elements), 0, -elements);
    }

    /** Puts {@code newBytes} of room in place of a range. */
    private long splice(long block, int from, int to, int newBytes, int addedElements) {
        int end = end(block);
        int newEnd = Math.addExact(end - (to - from), newBytes);
        if (newEnd == end) {
            return block;
        }
        int count = count(block) + addedElements;
        boolean moves = allocator.roundUp(newEnd) != allocator.roundUp(end);
        long target = moves ? allocator.allocate(newEnd) : block;
        Memory.copy(block + to, target + from + newBytes, end - to);
        if (moves) {
            Memory.copy(block, target, from);
            allocator.free(block);
        }
        setHeader(target, newEnd, count);
        return target;
    }

    private static long write(long block, int offset, Slice value) {
        Memory.copy(value.address(), block + offset + lengthBytes(value.length()), value.length());
        return frame(block, offset, value.length());
    }

    private static long frame(long block, int offset, int length) {
        long start = block + offset;
        long end = start + elementBytes(length);
        Memory.putByte(start, Math.min(length, LONG));
        Memory.putByte(end - 1, Math.min(length, LONG));
        if (length >= LONG) {
            Memory.putInt(start + 1, length);
            Memory.putInt(end - LONG_LENGTH_BYTES, length);
        }
        return block;
    }

    private static void setHeader(long block, int end, int count) {
        Memory.putInt(block, end);
        Memory.putInt(block + COUNT, count);
    }

    private static int lengthAt(long element) {
        int length = Memory.getByte(element);
        return length < LONG ? length : Memory.getInt(element + 1);
    }

    private static int lengthBytes(int length) {
        return length < LONG ? 1 : LONG_LENGTH_BYTES;
    }
}
