package io.kermes.dataplane.persistence.rdb;

import io.kermes.dataplane.config.ByteText;
import io.kermes.dataplane.keyspace.AccessClock;
import io.kermes.dataplane.keyspace.Entry;
import io.kermes.dataplane.memory.Slice;

/** A key as the file describes it, with its value if that is a string. It is reused. */
final class KeyRecord implements AutoCloseable {
    private static final int MAX_QUOTED_BYTES = 128;

    final Register key = new Register();
    final Register string = new Register();
    long offset;
    int typeCode;
    long valueOffset;
    int database;
    long expiresAtMs = Entry.NEVER;
    long idleSeconds = AccessClock.UNSTATED;
    int frequency = AccessClock.UNSTATED;

    /** The start of a key, in a form that is safe in a log or on a terminal. */
    static String quote(Slice key) {
        return "'"
                + ByteText.printable(key.subSequence(0, Math.min(key.length(), MAX_QUOTED_BYTES))
                        .toString()) + "'";
    }

    /** Makes it ready for another key, and frees a large value. */
    void clear() {
        string.rewrite();
        expiresAtMs = Entry.NEVER;
        idleSeconds = AccessClock.UNSTATED;
        frequency = AccessClock.UNSTATED;
    }

    @Override
    public void close() {
        key.close();
        string.close();
    }
}
