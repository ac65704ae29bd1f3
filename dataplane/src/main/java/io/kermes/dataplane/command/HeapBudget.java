package io.kermes.dataplane.command;

import java.util.stream.Stream;

/** A share of the Java heap for the names that a feature keeps for its clients, such as channels or watched keys. */
public final class HeapBudget {
    /** What keeping a name takes beside its text, when only one client has it. */
    private static final int BYTES_PER_NAME = 320;

    private final String what;
    private final int heapDivisor;
    private final long limitBytes;
    private long usedBytes;

    public HeapBudget(String what, int heapDivisor) {
        this.what = what;
        this.heapDivisor = heapDivisor;
        this.limitBytes = Runtime.getRuntime().maxMemory() / heapDivisor;
    }

    /** Call before the first {@link #add}, so that a command takes all its names or none. */
    public void requireRoom(Stream<? extends CharSequence> names) {
        if (usedBytes + names.mapToLong(HeapBudget::bytesOf).sum() > limitBytes) {
            throw new CommandError(
                    "OOM %s may take at most %d bytes, 1/%d of the Java heap".formatted(what, limitBytes, heapDivisor));
        }
    }

    public void add(String name) {
        usedBytes += bytesOf(name);
    }

    public void remove(String name) {
        usedBytes -= bytesOf(name);
    }

    private static long bytesOf(CharSequence name) {
        return BYTES_PER_NAME + 2L * name.length();
    }
}
