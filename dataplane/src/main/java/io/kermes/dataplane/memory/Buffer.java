package io.kermes.dataplane.memory;

import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * A growable run of bytes off the heap, for traffic rather than stored data. It holds no memory until it is written to,
 * nor after {@link #close()}, and can be used again. Growing it invalidates every view of it.
 */
public final class Buffer implements AutoCloseable {
    public static final int MAX_VIEW_BYTES = 1 << 30;

    /** Room past the end, so that whole words can be read and written there. */
    private static final int SLACK_BYTES = Long.BYTES;

    private static final int MIN_CAPACITY_BYTES = 256;
    private static final int MAX_DOUBLING_BYTES = 16 << 20;
    private static final AtomicLong TOTAL_CAPACITY_BYTES = new AtomicLong();

    private long address;
    private long capacity;
    private long size;
    private long limitBytes = Long.MAX_VALUE;
    private @Nullable ByteBuffer wholeView;

    /** What all the buffers of this process hold. */
    public static long totalCapacityBytes() {
        return TOTAL_CAPACITY_BYTES.get();
    }

    public long size() {
        return size;
    }

    public long capacity() {
        return capacity;
    }

    /** Until {@link #liftLimit()}, growing to hold more than so many further bytes is a {@link BufferFullException}. */
    public void limitTo(long furtherBytes) {
        limitBytes = size + Math.min(furtherBytes, Long.MAX_VALUE - size);
    }

    public void liftLimit() {
        limitBytes = Long.MAX_VALUE;
    }

    /** The byte's unsigned value. */
    public int byteAt(long offset) {
        return Memory.getByte(address + Objects.checkIndex(offset, size));
    }

    /** Eight bytes, little-endian. Those past the end are arbitrary. */
    public long wordAt(long offset) {
        return Memory.getLong(address + Objects.checkIndex(offset, size));
    }

    public Slice slice(long offset, int length, Slice view) {
        return view.wrap(address + Objects.checkFromIndexSize(offset, length, size), length);
    }

    public Slice slice(long offset, int length) {
        return slice(offset, length, new Slice());
    }

    /** A view for I/O, positioned on the range. The next call reuses it. */
    public ByteBuffer view(long offset, int length) {
        Objects.checkFromIndexSize(offset, length, size);
        if (capacity > Integer.MAX_VALUE - SLACK_BYTES) {
            return Raw.segment(address + offset, length).asByteBuffer();
        }
        return wholeView().limit((int) offset + length).position((int) offset);
    }

    /**
     * A {@link #view} of all its capacity, which must be under 2 GB: what is read into the room past the end is then
     * claimed with {@link #extend}. It is the same object until the buffer moves.
     */
    public ByteBuffer wholeView() {
        if (wholeView == null) {
            wholeView = Raw.segment(address, capacity).asByteBuffer();
        }
        return wholeView.clear();
    }

    /** A {@link #view} of the rest, or of {@link #MAX_VIEW_BYTES} of it. */
    public ByteBuffer viewFrom(long offset) {
        return view(offset, (int) Math.min(size - offset, MAX_VIEW_BYTES));
    }

    /** Exchanges the contents, with no copying. */
    public void swapWith(Buffer other) {
        long otherAddress = other.address;
        long otherCapacity = other.capacity;
        long otherSize = other.size;
        other.adopt(address, capacity);
        other.size = size;
        adopt(otherAddress, otherCapacity);
        size = otherSize;
    }

    public void setByte(long offset, int value) {
        Memory.putByte(address + Objects.checkIndex(offset, size), value);
    }

    public void putByte(int value) {
        putWord(value, 1);
    }

    /** Appends the low {@code bytes} bytes of the word, little-endian. */
    public void putWord(long word, int bytes) {
        long offset = extend(Objects.checkIndex(bytes, Long.BYTES + 1));
        Memory.putLong(address + offset, word);
    }

    /** The slice must not be a view of this buffer. */
    public void put(Slice bytes) {
        long offset = extend(bytes.length());
        Memory.copy(bytes.address(), address + offset, bytes.length());
    }

    /** Appends all of another buffer. */
    public void put(Buffer other) {
        long offset = extend(other.size);
        Memory.copy(other.address, address + offset, other.size);
    }

    public void put(byte[] bytes) {
        put(bytes, 0, bytes.length);
    }

    public void put(byte[] bytes, int start, int length) {
        long offset = extend(length);
        Raw.copyIn(bytes, start, address + offset, length);
    }

    /** One byte a character, as in {@link Slice}. */
    public void put(String text) {
        long offset = extend(text.length());
        for (int index = 0; index < text.length(); index++) {
            Memory.putByte(address + offset + index, text.charAt(index));
        }
    }

    public void putDecimal(long value) {
        int length = Digits.count(value);
        long offset = extend(length);
        Digits.write(value, address + offset, length);
    }

    /** Appends bytes of arbitrary content, and returns their offset. */
    public long extend(long bytes) {
        reserve(bytes);
        long offset = size;
        size += bytes;
        return offset;
    }

    /** After this, appending {@code bytes} more moves nothing. */
    public void reserve(long bytes) {
        if (bytes >= capacity - size) {
            grow(size + bytes + 1);
        }
    }

    /** Moves the last {@code bytes} bytes to {@code offset}: how a header gets in front of what it counts. */
    public void moveTailTo(long offset, int bytes) {
        Objects.checkFromIndexSize(offset, bytes, size);
        reserve(bytes);
        Memory.copy(address + offset, address + offset + bytes, size - offset);
        Memory.copy(address + size, address + offset, bytes);
    }

    public void truncate(long newSize) {
        size = Objects.checkIndex(newSize, size + 1);
    }

    public void discardFront(long bytes) {
        Objects.checkIndex(bytes, size + 1);
        size -= bytes;
        if (size > 0) {
            Memory.copy(address + bytes, address, size);
        }
    }

    /** Empties the buffer, and frees its memory if there is more of it than {@code keptBytes}. */
    public void reset(long keptBytes) {
        size = 0;
        if (capacity > keptBytes) {
            close();
        }
    }

    @Override
    public void close() {
        if (address != 0) {
            MemoryChecker.freed(address);
            Libc.free(address);
            adopt(0, 0);
            size = 0;
        }
    }

    private void grow(long neededBytes) {
        if (neededBytes > limitBytes) {
            throw new BufferFullException();
        }
        long step = capacity <= MAX_DOUBLING_BYTES ? capacity : capacity / 4;
        long newCapacity = Math.max(Math.max(neededBytes, capacity + step), MIN_CAPACITY_BYTES);
        if (address != 0) {
            MemoryChecker.freed(address);
        }
        adopt(Libc.realloc(address, newCapacity + SLACK_BYTES), newCapacity);
        MemoryChecker.allocated(address, capacity + SLACK_BYTES);
    }

    private void adopt(long newAddress, long newCapacity) {
        TOTAL_CAPACITY_BYTES.addAndGet(newCapacity - capacity);
        address = newAddress;
        capacity = newCapacity;
        wholeView = null;
    }
}
