package io.kermes.dataplane.keyspace;

import io.kermes.dataplane.type.HashIndex;

/**
 * The keys of one hash slot, or outside a cluster of one database: a table for each {@link KeySet}.
 * Dropping a slot or flushing a database just detaches its partitions.
 */
final class Partition {
    static final int TABLES_BYTES = KeySet.values().length * HashIndex.HEADER_BYTES;

    final int slot;
    /** The table of all keys. The other key sets' tables follow it in the same block. */
    final long keys;
    /** The marks of an entry that no snapshot is waiting for. See {@link Snapshot}. */
    int marks;
    /** How many snapshots have yet to finish with this partition. */
    int pins;

    boolean detached;

    Partition(int slot, long tables) {
        this.slot = slot;
        this.keys = tables;
    }

    long table(KeySet set) {
        return keys + (long) set.ordinal() * HashIndex.HEADER_BYTES;
    }

    long size(KeySet set) {
        return HashIndex.size(table(set));
    }
}
