package io.kermes.dataplane.keyspace;

/** Receives each key of a snapshot once, as it was at the cut. */
@FunctionalInterface
public interface SnapshotSink {
    /** Can be called in the middle of a command, so it must only copy the entry out, and not touch the keyspace. */
    void save(int database, Entry entry);

    /** Starts on a large value. One is under way at a time, but {@link #save} can be called before it has ended. */
    default Pieces begin(int database, Entry entry) {
        return whole -> {
            save(database, whole);
            return false;
        };
    }

    /** The rest of a large value, whose blocks can move between calls. It does not change. */
    @FunctionalInterface
    interface Pieces {
        /** Returns whether more follow. */
        boolean saveNext(Entry entry);
    }
}
