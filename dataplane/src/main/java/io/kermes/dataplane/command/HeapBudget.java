package io.kermes.dataplane.command;

import io.kermes.dataplane.keyspace.KeyName;
import java.util.stream.Stream;

/** A share of the Java heap for the names that a feature keeps for its clients, such as channels or watched keys. */
public final class HeapBudget {
    /** What keeping a name takes beside its text, when only one client has it. */
    private static final int BYTES_PER_NAME = 320;

    /** What a command may make of each word: a view, and a small object. */
    private static final int BYTES_PER_WORD = 200;

    private static final int WORDS_HEAP_DIVISOR = 4;
    private static final long MAX_WORDS = Runtime.getRuntime().maxMemory() / WORDS_HEAP_DIVISOR / BYTES_PER_WORD;

    private final String what;
    private final int heapDivisor;
    private final long limitBytes;
    private long usedBytes;

    public HeapBudget(String what, int heapDivisor) {
        this.what = what;
        this.heapDivisor = heapDivisor;
        this.limitBytes = Runtime.getRuntime().maxMemory() / heapDivisor;
    }

    /** For a command that keeps an object for each of its words while it runs. Call before it changes anything. */
    public static void requireRoomForWords(Call call) {
        if (call.argCount() > MAX_WORDS) {
            throw new CommandError("OOM this command may have at most %d arguments, for 1/%d of the Java heap"
                    .formatted(MAX_WORDS, WORDS_HEAP_DIVISOR));
        }
    }

    /** Call before the first {@link #add}, so that a command takes all its names or none. */
    public void requireRoom(Stream<? extends CharSequence> names) {
        if (usedBytes + names.mapToLong(HeapBudget::bytesOf).sum() > limitBytes) {
            throw new CommandError(
                    "OOM %s may take at most %d bytes, 1/%d of the Java heap".formatted(what, limitBytes, heapDivisor));
        }
    }

    /** As {@link #requireRoom}, for keys that are to be kept as {@link KeyName}s. */
    public void requireRoomForKeys(Call call, int first, int count) {
        if (!call.argsFrom(first).limit(count).allMatch(KeyName::fits)) {
            throw CommandError.of("%s may be at most %d bytes long".formatted(what, KeyName.MAX_BYTES));
        }
        requireRoom(call.argsFrom(first).limit(count));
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
