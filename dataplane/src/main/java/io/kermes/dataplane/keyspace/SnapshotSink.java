package io.kermes.dataplane.keyspace;

/** Receives each key of a snapshot once, as it was at the cut. */
@FunctionalInterface
public interface SnapshotSink {
    /** Can be called in the middle of a command, so it must only copy the entry out, and not touch the keyspace. */
    void save(int database, Entry entry);
}
