package io.kermes.dataplane.keyspace;

import io.kermes.dataplane.memory.Allocator;
import io.kermes.dataplane.memory.Memory;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.type.Aggregate;
import io.kermes.dataplane.type.Storage;
import io.kermes.dataplane.type.ValueType;
import java.util.ArrayDeque;
import java.util.Deque;

/** The value in an entry's payload, and the memory that it owns outside the entry's block. */
final class Values {
    private static final int EXTERNAL_LENGTH = Long.BYTES;
    private static final int MAX_SPARE_BYTES = 8 << 20;

    final Storage storage;
    private final Allocator allocator;
    /** Large values that are being freed, each moved to a cell of its own. */
    private final Deque<Remains> remains = new ArrayDeque<>();

    private record Remains(Aggregate value, long cell) {}

    Values(Storage storage) {
        this.storage = storage;
        this.allocator = storage.allocator();
    }

    /** What {@link Layout#length} reads for a string of this many bytes. */
    static int lengthCode(int stringBytes) {
        return Math.min(stringBytes, Layout.EXTERNAL);
    }

    static Slice string(long header, Slice view) {
        int length = Layout.length(header);
        long payload = Layout.payload(header);
        return length == Layout.EXTERNAL
                ? view.wrap(Memory.getLong(payload), Memory.getInt(payload + EXTERNAL_LENGTH))
                : view.wrap(payload, length);
    }

    /** Gives a fresh payload room for a string, and returns the address of that room. */
    long reserveString(long header, int length) {
        long payload = Layout.payload(header);
        if (length < Layout.EXTERNAL) {
            return payload;
        }
        long block = allocator.allocate(length);
        setExternal(payload, block, length);
        return block;
    }

    /** Lengthens an external string. Spare room keeps a run of appends from copying it each time. */
    void growExternal(long header, int length) {
        long payload = Layout.payload(header);
        long block = Memory.getLong(payload);
        if (allocator.sizeOf(block) < length) {
            block = allocator.resize(block, (long) length + Math.min(length / 4, MAX_SPARE_BYTES));
        }
        setExternal(payload, block, length);
    }

    Aggregate aggregate(long header) {
        return Layout.type(header).view(storage, Layout.payload(header));
    }

    /** Fills a fresh payload of the same type and length with a value that shares nothing with the original. */
    void copy(long fromHeader, long toHeader) {
        if (Layout.type(fromHeader) == ValueType.STRING) {
            Slice value = string(fromHeader, new Slice());
            Memory.copy(value.address(), reserveString(toHeader, value.length()), value.length());
        } else {
            aggregate(toHeader).createCopyOf(aggregate(fromHeader));
        }
    }

    long memoryBytes(long header) {
        if (Layout.length(header) == Layout.EXTERNAL) {
            return allocator.sizeOf(Memory.getLong(Layout.payload(header)));
        }
        return Layout.type(header) == ValueType.STRING ? 0 : aggregate(header).memoryBytes();
    }

    void free(long header) {
        if (Layout.length(header) == Layout.EXTERNAL) {
            allocator.free(Memory.getLong(Layout.payload(header)));
        } else if (Layout.type(header) != ValueType.STRING) {
            freeAggregate(Layout.type(header), Layout.payload(header));
        }
    }

    /** What one step does not free is left for {@link #freeSomeRemains()}. */
    void freeAggregate(ValueType type, long cell) {
        if (type.view(storage, cell).freeSome()) {
            long ownCell = allocator.allocate(Long.BYTES);
            Memory.putLong(ownCell, Memory.getLong(cell));
            remains.add(new Remains(type.view(storage, ownCell), ownCell));
        }
    }

    int remainsCount() {
        return remains.size();
    }

    /** There must be some. Returns whether that finished a value. */
    boolean freeSomeRemains() {
        boolean finished = !remains.getFirst().value().freeSome();
        if (finished) {
            allocator.free(remains.removeFirst().cell());
        }
        return finished;
    }

    /** See {@link Aggregate#compact}. */
    long compact(long header, long cursor) {
        if (Layout.length(header) == Layout.EXTERNAL) {
            long payload = Layout.payload(header);
            Memory.putLong(payload, allocator.compact(Memory.getLong(payload)));
        }
        return Layout.type(header) == ValueType.STRING ? 0 : aggregate(header).compact(cursor);
    }

    private static void setExternal(long payload, long block, int length) {
        Memory.putLong(payload, block);
        Memory.putInt(payload + EXTERNAL_LENGTH, length);
    }
}
