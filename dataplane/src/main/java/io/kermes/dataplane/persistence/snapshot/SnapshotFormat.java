package io.kermes.dataplane.persistence.snapshot;

import io.kermes.dataplane.keyspace.Entry;
import io.kermes.dataplane.keyspace.SnapshotSink;
import io.kermes.dataplane.memory.Buffer;

/** How a snapshot is written. Each method appends to the buffer that it is given. */
public interface SnapshotFormat extends AutoCloseable {
    /** Called at the cut. */
    void begin(Buffer out);

    /** If not, the snapshot is only what {@link #begin} writes. */
    default boolean holdsKeys() {
        return true;
    }

    void select(int database, Buffer out);

    void write(Entry entry, Buffer out);

    SnapshotSink.Pieces inPieces(Entry entry, Buffer out);

    void end(Buffer out);

    /** Whether whoever sends the bytes on must end them with a {@link Checksum}. */
    boolean endsWithChecksum();

    @Override
    void close();
}
