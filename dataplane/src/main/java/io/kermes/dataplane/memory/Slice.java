package io.kermes.dataplane.memory;

import java.lang.foreign.MemorySegment;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/**
 * A bounds-checked view of bytes off the heap: an argument, a key, a stored value. It owns nothing, and is good only
 * until its owner changes: copy it, or take {@link #toString()}, to keep it past the current command.
 *
 * <p>As text, each byte is one ISO-8859-1 character, so any bytes survive a round trip through {@link String}.
 */
public final class Slice implements CharSequence {
    private long address;
    private int length;
    // A key is hashed and routed once, however many steps ask.
    private long hash;
    int slot = -1;

    /** Points this view elsewhere. Only for the packages that may hold addresses. */
    public Slice wrap(long newAddress, int newLength) {
        address = newAddress;
        length = newLength;
        hash = 0;
        slot = -1;
        return this;
    }

    /** Only for the packages that may hold addresses. */
    public long address() {
        return address;
    }

    @Override
    public int length() {
        return length;
    }

    /** The byte's unsigned value. */
    public int byteAt(int index) {
        return Memory.getByte(address + Objects.checkIndex(index, length));
    }

    /** Up to eight bytes from {@code index}, little-endian, padded with zeros past the end. */
    public long wordAt(int index) {
        Objects.checkFromToIndex(index, length, length);
        return Memory.getUpToLong(address + index, length - index);
    }

    @Override
    public char charAt(int index) {
        return (char) byteAt(index);
    }

    @Override
    public Slice subSequence(int start, int end) {
        Objects.checkFromToIndex(start, end, length);
        return new Slice().wrap(address + start, end - start);
    }

    public int indexOf(char value, int from) {
        for (int index = from; index < length; index += Long.BYTES) {
            long matches = Words.matches(wordAt(index), value);
            if (matches != 0) {
                int found = index + Long.numberOfTrailingZeros(matches) / Byte.SIZE;
                return found < length ? found : -1;
            }
        }
        return -1;
    }

    public boolean contentEquals(Slice other) {
        return length == other.length && Memory.equal(address, other.address, length);
    }

    /** Orders as {@code memcmp} does. */
    public int compareBytes(Slice other) {
        return Memory.compare(address, length, other.address, other.length);
    }

    /** Whether this is the given lower-case word, in any letter case. */
    public boolean is(String word) {
        if (length != word.length()) {
            return false;
        }
        for (int index = 0; index < length; index++) {
            if (Words.toLowerCase(byteAt(index)) != word.charAt(index)) {
                return false;
            }
        }
        return true;
    }

    public long hash() {
        if (hash == 0) {
            hash = KeyHash.of(address, length);
        }
        return hash;
    }

    public void setByte(int index, int value) {
        Memory.putByte(writable(index, 1), value);
    }

    public void write(int index, Slice source) {
        Memory.copy(source.address, writable(index, source.length), source.length);
    }

    public void write(int index, byte[] source) {
        Raw.copyIn(source, 0, writable(index, source.length), source.length);
    }

    public void copyTo(int index, byte[] target, int offset, int bytes) {
        MemoryChecker.access(address + Objects.checkFromIndexSize(index, bytes, length), bytes);
        Raw.copyOut(address + index, target, offset, bytes);
    }

    public byte[] toArray() {
        byte[] bytes = new byte[length];
        copyTo(0, bytes, 0, length);
        return bytes;
    }

    /** The same bytes, for bulk operations and native calls. */
    public MemorySegment asSegment() {
        return Raw.segment(writable(0, length), length);
    }

    @Override
    public String toString() {
        return new String(toArray(), StandardCharsets.ISO_8859_1);
    }

    private long writable(int index, int bytes) {
        Objects.checkFromIndexSize(index, bytes, length);
        MemoryChecker.access(address + index, bytes);
        hash = 0;
        slot = -1;
        return address + index;
    }
}
