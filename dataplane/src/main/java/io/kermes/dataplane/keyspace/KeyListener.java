package io.kermes.dataplane.keyspace;

import io.kermes.dataplane.memory.Slice;

/** Hears of each change to a key. It must not touch the keyspace, nor keep the slice. */
@FunctionalInterface
public interface KeyListener {
    void keyChanged(Database database, Slice key, EventClass eventClass, String event);
}
