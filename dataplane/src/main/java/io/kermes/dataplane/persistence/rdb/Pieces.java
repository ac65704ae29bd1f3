package io.kermes.dataplane.persistence.rdb;

import io.kermes.dataplane.keyspace.Entry;
import io.kermes.dataplane.memory.Buffer;

/** The rest of a value that is written a piece at a time. Between calls the value can move, but must not change. */
@FunctionalInterface
public interface Pieces {
    /** A piece takes no further elements once it is this long. */
    int ENOUGH_BYTES = 64 * 1024;

    int ENOUGH_ELEMENTS = 1000;

    /** Takes a fresh handle on the same key, and returns whether more pieces follow. Call it at least once. */
    boolean writeNext(Entry entry, Buffer out);

    default void writeRest(Entry entry, Buffer out) {
        while (writeNext(entry, out)) {}
    }
}
