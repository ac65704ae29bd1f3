package io.kermes.dataplane.persistence.rdb;

import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.persistence.disk.DamagedFileException;
import io.kermes.dataplane.type.Aggregate;

/** Where the records of a file go. */
interface Destination {
    int databaseCount();

    /** The record for the next key. It stays the same until that key has been added. */
    KeyRecord nextRecord();

    void addString(KeyRecord record) throws DamagedFileException;

    ValueSink beginCollection(KeyRecord record, Class<? extends Aggregate> view);

    void endCollection(KeyRecord record) throws DamagedFileException;

    /** Eight bytes for each consumer of the stream that has just ended. */
    void setActiveTimes(Slice times);

    /** A refusal is a {@link CommandError}. */
    void addLibrary(String source);

    /** The file is a place in a replication stream, which has its own deletions of expired keys. */
    default void expectChanges() {}
}
