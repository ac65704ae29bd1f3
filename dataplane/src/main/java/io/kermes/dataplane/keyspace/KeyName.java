package io.kermes.dataplane.keyspace;

import io.kermes.dataplane.memory.Slice;

/** A key's place, in a form that outlives the command that named it. */
public record KeyName(Database database, String name) {
    public KeyName(Database database, Slice key) {
        this(database, key.toString());
    }
}
