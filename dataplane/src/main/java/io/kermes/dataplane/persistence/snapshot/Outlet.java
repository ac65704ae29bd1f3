package io.kermes.dataplane.persistence.snapshot;

import io.kermes.dataplane.memory.Buffer;

/** Where a snapshot's bytes go. It calls {@link SnapshotStream#resume()} whenever it has passed some on. */
public interface Outlet {
    /** Takes all the bytes, and leaves the buffer empty. */
    void take(Buffer bytes);

    long unsentBytes();

    /** It has been given everything. */
    void end();
}
