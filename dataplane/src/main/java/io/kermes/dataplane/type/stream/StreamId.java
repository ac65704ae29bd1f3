package io.kermes.dataplane.type.stream;

import io.kermes.dataplane.memory.Memory;
import org.jspecify.annotations.Nullable;

/** An entry's place in its stream. Both numbers are unsigned. */
public record StreamId(long ms, long sequence) implements Comparable<StreamId> {
    public static final StreamId MIN = new StreamId(0, 0);
    public static final StreamId MAX = new StreamId(-1, -1);

    static final int BYTES = 2 * Long.BYTES;

    static StreamId read(long address) {
        return new StreamId(Memory.getLong(address), Memory.getLong(address + Long.BYTES));
    }

    /** Null after the highest. */
    public @Nullable StreamId next() {
        return equals(MAX) ? null : new StreamId(sequence == -1 ? ms + 1 : ms, sequence + 1);
    }

    /** Null before the lowest. */
    public @Nullable StreamId previous() {
        return equals(MIN) ? null : new StreamId(sequence == 0 ? ms - 1 : ms, sequence - 1);
    }

    public boolean isBefore(StreamId other) {
        return compareTo(other) < 0;
    }

    @Override
    public int compareTo(StreamId other) {
        return ms != other.ms ? Long.compareUnsigned(ms, other.ms) : Long.compareUnsigned(sequence, other.sequence);
    }

    @Override
    public String toString() {
        return Long.toUnsignedString(ms) + "-" + Long.toUnsignedString(sequence);
    }

    void write(long address) {
        Memory.putLong(address, ms);
        Memory.putLong(address + Long.BYTES, sequence);
    }
}
