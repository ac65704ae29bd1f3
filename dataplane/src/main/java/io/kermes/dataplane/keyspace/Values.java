package io.kermes.dataplane.keyspace;

import io.kermes.dataplane.memory.Allocator;
import io.kermes.dataplane.memory.Memory;
import io.kermes.dataplane.memory.Slice;

/** The value in an entry's payload, and the memory that it owns outside the entry's block. */
final class Values {
    private static final int EXTERNAL_LENGTH = Long.BYTES;
    private static final int MAX_SPARE_BYTES = 8 << 20;

    private final Allocator allocator;

    Values(Allocator allocator) {
        this.allocator = allocator;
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

    /** Fills a fresh payload of the same length with a value that shares nothing with the original. */
    void copy(long fromHeader, long toHeader) {
        Slice value = string(fromHeader, new Slice());
        Memory.copy(value.address(), reserveString(toHeader, value.length()), value.length());
    }

    void free(long header) {
        if (Layout.length(header) == Layout.EXTERNAL) {
            allocator.free(Memory.getLong(Layout.payload(header)));
        }
    }

    void compact(long header) {
        if (Layout.length(header) == Layout.EXTERNAL) {
            long payload = Layout.payload(header);
            Memory.putLong(payload, allocator.compact(Memory.getLong(payload)));
        }
    }

    private static void setExternal(long payload, long block, int length) {
        Memory.putLong(payload, block);
        Memory.putInt(payload + EXTERNAL_LENGTH, length);
    }
}
