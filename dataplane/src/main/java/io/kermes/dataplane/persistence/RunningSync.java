package io.kermes.dataplane.persistence;

import io.kermes.dataplane.persistence.disk.OpenFile;
import io.kermes.dataplane.persistence.disk.Worker;

/** Syncs a file while it is being written. Pages that wait for the disk count against a container's memory. */
public final class RunningSync {
    private static final long BYTES_PER_SYNC = 16 << 20;

    private final Worker syncer;
    private final Worker.Ending onSynced;
    private long unsyncedBytes;
    private boolean underWay;

    public RunningSync(Site site, Worker.Ending onSynced) {
        this.syncer = site.syncer();
        this.onSynced = onSynced;
    }

    public boolean isUnderWay() {
        return underWay;
    }

    /** Whether the next sync is due before the last has ended. */
    public boolean isBehind() {
        return underWay && unsyncedBytes > BYTES_PER_SYNC;
    }

    public void onWritten(long bytes) {
        unsyncedBytes += bytes;
    }

    public void beginIfDue(OpenFile file) {
        if (!underWay && unsyncedBytes > BYTES_PER_SYNC) {
            underWay = true;
            unsyncedBytes = 0;
            syncer.run(file::sync, failure -> {
                underWay = false;
                onSynced.accept(failure);
            });
        }
    }
}
