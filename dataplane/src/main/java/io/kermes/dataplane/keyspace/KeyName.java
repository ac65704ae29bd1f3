package io.kermes.dataplane.keyspace;

import io.kermes.dataplane.memory.Slice;

/** A key's place, in a form that outlives the command that named it. It is on the Java heap, so its length is limited. */
public record KeyName(Database database, String name) {
    public static final int MAX_BYTES = 64 * 1024;

    /** The key must be one that {@link #fits}. */
    public KeyName(Database database, Slice key) {
        this(database, key.toString());
    }

    public static boolean fits(Slice key) {
        return key.length() <= MAX_BYTES;
    }
}
