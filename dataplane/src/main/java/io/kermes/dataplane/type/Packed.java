package io.kermes.dataplane.type;

import io.kermes.dataplane.memory.Allocator;
import io.kermes.dataplane.memory.Memory;
import io.kermes.dataplane.memory.Slice;

/**
 * Sequences of byte strings in one block: the layout of every small collection, and of the chunks of large ones.
 *
 * <pre>
 * offset of the last joint, 4 bytes | count, 4 bytes | joint | body | joint | ... | body | joint
 * </pre>
 *
 * An element's code is its length, or 255 from there on; its body then has the length at both ends. A joint is one
 * byte, the XOR of the codes on its two sides, with zero for no element. Whoever knows one of them has the other, so a
 * walk can go either way at the cost of one byte an element.
 *
 * <p>A place holds a joint's offset and the code after it. Places rise from {@link #first} to {@link #end}, and are good
 * until the block changes. A method that changes a block returns where it now is.
 */
public final class Packed {
    public static final long NOT_FOUND = -1;

    private static final int MAX_BYTES = 1 << 30;
    private static final int COUNT = 4;
    private static final int FIRST_JOINT = 8;
    private static final int LONG = 255;

    private final Allocator allocator;

    Packed(Allocator allocator) {
        this.allocator = allocator;
    }

    public static long first(long block) {
        return at(block, FIRST_JOINT, 0);
    }

    /** The place after the last element. */
    public static long end(long block) {
        return place(lastJoint(block), 0);
    }

    public static boolean isFirst(long place) {
        return joint(place) == FIRST_JOINT;
    }

    public static int count(long block) {
        return Memory.getInt(block + COUNT);
    }

    public static int bytes(long block) {
        return lastJoint(block) + 1;
    }

    public static int bytesBetween(long from, long to) {
        return joint(to) - joint(from);
    }

    /** Whatever the settings say, a small collection must change layout once this is false. */
    public static boolean canTake(long block, long bytes) {
        return bytes(block) + bytes < MAX_BYTES;
    }

    /** What an element of this length adds to a block. */
    public static int elementBytes(int length) {
        return length < LONG ? 1 + length : 1 + length + 2 * Integer.BYTES;
    }

    public static Slice get(long block, long place, Slice view) {
        long body = block + joint(place) + 1;
        int code = code(place);
        return code < LONG ? view.wrap(body, code) : view.wrap(body + Integer.BYTES, Memory.getInt(body));
    }

    /** As {@link #get}, but returns the next place. */
    public static long read(long block, long place, Slice view) {
        get(block, place, view);
        return next(block, place);
    }

    public static long next(long block, long place) {
        return at(block, joint(place) + bytesAfter(block + joint(place), code(place)), code(place));
    }

    /** The place may be {@link #end}, and must not be {@link #first}. */
    public static long previous(long block, long place) {
        int code = codeBefore(block, place);
        return place(joint(place) - bytesBefore(block + joint(place), code), code);
    }

    /** The place of an index from 0 to the count, reached from the nearer end. */
    public static long seek(long block, int index) {
        int fromEnd = count(block) - index;
        if (index <= fromEnd) {
            return skip(block, first(block), index);
        }
        long joint = block + lastJoint(block);
        int code = 0;
        for (int left = fromEnd; left > 0; left--) {
            code ^= Memory.getByte(joint);
            joint -= bytesBefore(joint, code);
        }
        return place((int) (joint - block), code);
    }

    /** As {@link #seek}, but in one step, for a block whose elements all have this length. */
    public static long seekAmongEqual(long block, int index, int length) {
        return index == count(block) ? end(block) : place(FIRST_JOINT + index * elementBytes(length), codeOf(length));
    }

    public static long skip(long block, long place, int elements) {
        long joint = block + joint(place);
        int code = code(place);
        for (int left = elements; left > 0; left--) {
            joint += bytesAfter(joint, code);
            code ^= Memory.getByte(joint);
        }
        return place((int) (joint - block), code);
    }

    /** Compares the first element of each group of {@code stride}: 2 finds a field among fields and values. */
    public static long find(long block, Slice wanted, int stride) {
        int length = wanted.length();
        int wantedCode = codeOf(length);
        int contentOffset = length < LONG ? 1 : 1 + Integer.BYTES;
        long last = block + lastJoint(block);
        long joint = block + FIRST_JOINT;
        int code = Memory.getByte(joint);
        while (joint < last) {
            if (code == wantedCode
                    && (code < LONG || Memory.getInt(joint + 1) == length)
                    && Memory.equal(joint + contentOffset, wanted.address(), length)) {
                return place((int) (joint - block), code);
            }
            for (int left = stride; left > 0; left--) {
                joint += bytesAfter(joint, code);
                code ^= Memory.getByte(joint);
            }
        }
        return NOT_FOUND;
    }

    /** The place that the element after this one will have, once this one is removed. */
    public static long onceRemoved(long block, long place) {
        return place(joint(place), code(next(block, place)));
    }

    public long create() {
        long block = allocator.allocate(FIRST_JOINT + 1);
        setHeader(block, FIRST_JOINT, 0);
        Memory.putByte(block + FIRST_JOINT, 0);
        return block;
    }

    public long copy(long block) {
        return copyFrom(block, first(block), count(block));
    }

    /** A new block of the {@code count} elements from a place to the end. */
    public long copyFrom(long block, long place, int count) {
        int bytes = bytes(block) - joint(place);
        long copy = allocator.allocate(FIRST_JOINT + bytes);
        Memory.copy(block + joint(place), copy + FIRST_JOINT, bytes);
        Memory.putByte(copy + FIRST_JOINT, code(place));
        setHeader(copy, FIRST_JOINT + bytes - 1, count);
        return copy;
    }

    public long insert(long block, long place, Slice value) {
        long target = splice(block, place, place, elementBytes(value.length()), 1);
        join(write(target + joint(place), value), place);
        return target;
    }

    /** Inserts an element whose bytes the caller is to write. */
    public long insertBlank(long block, long place, int length) {
        long target = splice(block, place, place, elementBytes(length), 1);
        join(frame(target + joint(place), length), place);
        return target;
    }

    /** Inserts two neighbours, and moves the rest once. */
    public long insert(long block, long place, Slice first, Slice second) {
        long target = splice(block, place, place, elementBytes(first.length()) + elementBytes(second.length()), 2);
        join(write(write(target + joint(place), first), second), place);
        return target;
    }

    /** Inserts copies of the {@code count} elements that lie between two places of another block. */
    public long insertRun(long block, long place, long source, long from, long to, int count) {
        int bytes = bytesBetween(from, to);
        long target = splice(block, place, place, bytes, count);
        long start = target + joint(place);
        Memory.copy(source + joint(from) + 1, start + 1, bytes);
        join(start, from);
        // Joining twice undoes it, so the first of these parts the run from what followed it in the source.
        join(start + bytes, to);
        join(start + bytes, place);
        return target;
    }

    public long replace(long block, long place, Slice value) {
        long next = next(block, place);
        long target = splice(block, place, next, elementBytes(value.length()), 0);
        join(write(target + joint(place), value), next);
        return target;
    }

    public long remove(long block, long place, int elements) {
        long next = skip(block, place, elements);
        long target = splice(block, place, next, 0, -elements);
        join(target + joint(place), next);
        return target;
    }

    /**
     * Puts {@code newBytes} of room in place of a range, and leaves the joint at its start as if nothing followed. The
     * caller writes its elements from there, and then calls {@link #join}.
     */
    private long splice(long block, long from, long to, int newBytes, int addedElements) {
        int codeBefore = codeBefore(block, from);
        int bytes = bytes(block);
        int resized = Math.addExact(bytes - bytesBetween(from, to), newBytes);
        long target = block;
        if (resized != bytes) {
            int count = count(block) + addedElements;
            boolean moves = allocator.roundUp(resized) != allocator.roundUp(bytes);
            target = moves ? allocator.allocate(resized) : block;
            Memory.copy(block + joint(to) + 1, target + joint(from) + newBytes + 1, bytes - joint(to) - 1);
            if (moves) {
                Memory.copy(block, target, joint(from));
                allocator.free(block);
            }
            setHeader(target, resized - 1, count);
        }
        Memory.putByte(target + joint(from), codeBefore);
        return target;
    }

    /** As {@link #frame}, with the element's bytes. */
    private static long write(long joint, Slice value) {
        Memory.copy(value.address(), joint + (value.length() < LONG ? 1 : 1 + Integer.BYTES), value.length());
        return frame(joint, value.length());
    }

    /** Puts an element after a joint that has none, and returns the address of the next such joint. */
    private static long frame(long joint, int length) {
        long next = joint + elementBytes(length);
        Memory.putByte(joint, Memory.getByte(joint) ^ codeOf(length));
        Memory.putByte(next, codeOf(length));
        if (length >= LONG) {
            Memory.putInt(joint + 1, length);
            Memory.putInt(next - Integer.BYTES, length);
        }
        return next;
    }

    /** Tells a joint with nothing after it that the element which had this place follows. */
    private static void join(long joint, long place) {
        Memory.putByte(joint, Memory.getByte(joint) ^ code(place));
    }

    private static void setHeader(long block, int lastJoint, int count) {
        Memory.putInt(block, lastJoint);
        Memory.putInt(block + COUNT, count);
    }

    private static int lastJoint(long block) {
        return Memory.getInt(block);
    }

    private static int bytesAfter(long joint, int code) {
        return code < LONG ? 1 + code : elementBytes(Memory.getInt(joint + 1));
    }

    private static int bytesBefore(long joint, int code) {
        return code < LONG ? 1 + code : elementBytes(Memory.getInt(joint - Integer.BYTES));
    }

    private static long at(long block, int joint, int codeBefore) {
        return place(joint, Memory.getByte(block + joint) ^ codeBefore);
    }

    private static int codeBefore(long block, long place) {
        return Memory.getByte(block + joint(place)) ^ code(place);
    }

    private static int codeOf(int length) {
        return Math.min(length, LONG);
    }

    private static long place(int joint, int code) {
        return (long) joint << Byte.SIZE | code;
    }

    private static int joint(long place) {
        return (int) (place >>> Byte.SIZE);
    }

    private static int code(long place) {
        return (int) place & LONG;
    }
}
