package io.kermes.dataplane.persistence;

import io.kermes.dataplane.memory.Buffer;
import io.kermes.dataplane.persistence.disk.OpenFile;
import io.kermes.dataplane.persistence.disk.Worker;
import io.kermes.dataplane.persistence.snapshot.Checksum;
import io.kermes.dataplane.persistence.snapshot.Outlet;
import io.kermes.dataplane.persistence.snapshot.SnapshotFormat;
import io.kermes.dataplane.persistence.snapshot.SnapshotStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One snapshot on its way to a temporary file, which is synced and then installed, or else deleted. */
public final class SnapshotFile implements Outlet {
    private static final int KEPT_CHUNKS = 4;
    private static final long KEPT_CHUNK_BYTES = 1 << 20;

    private final Site site;
    private final Plan plan;
    private final boolean endsWithChecksum;
    private final boolean computesChecksum;
    private final SnapshotStream stream;
    private final RunningSync sync;
    private final Deque<Buffer> spareChunks = new ArrayDeque<>();
    private int unsentChunks;
    private long unsentBytes;
    private boolean complete;
    private boolean abandoned;

    // The worker's.
    private final Checksum checksum = new Checksum();
    private volatile @Nullable OpenFile file;

    /**
     * @param syncsAsItGoes spares the disk one long flush at the end
     * @param install gives the finished file its place, on the worker's thread
     */
    public record Plan(Path temporary, boolean syncsAsItGoes, Worker.Task install, Worker.Ending then) {}

    /** How one that was cancelled ends. */
    static final class CancelledException extends IOException {}

    /** Takes the cut. Nothing is written before {@link #start()}. */
    public SnapshotFile(Site site, SnapshotFormat format, Plan plan) {
        this.site = site;
        this.plan = plan;
        this.endsWithChecksum = format.endsWithChecksum();
        this.computesChecksum = endsWithChecksum && site.get(PersistenceSettings.CHECKSUM);
        this.sync = new RunningSync(site, this::goOn);
        this.stream = site.cut(format, this);
    }

    public void start() {
        if (!abandoned) {
            site.bulk().run(() -> file = site.disk().create(plan.temporary), this::goOn);
        }
    }

    /** One that has been written whole is installed all the same. */
    public void cancel() {
        if (stream.cancel()) {
            abandon(new CancelledException());
        }
    }

    void abandon(IOException why) {
        if (!abandoned) {
            abandoned = true;
            stream.cancel();
            site.bulk().run(this::discard, _ -> finish(why));
        }
    }

    @Override
    public void take(Buffer bytes) {
        Buffer chunk = spareChunks.isEmpty() ? new Buffer() : spareChunks.pop();
        chunk.swapWith(bytes);
        unsentChunks++;
        unsentBytes += chunk.size();
        site.bulk().run(() -> write(chunk), failure -> {
            unsentChunks--;
            unsentBytes -= chunk.size();
            sync.onWritten(chunk.size());
            recycle(chunk);
            goOn(failure);
        });
    }

    @Override
    public long unsentBytes() {
        return unsentBytes;
    }

    @Override
    public void end() {
        complete = true;
        installIfQuiet();
    }

    private void recycle(Buffer chunk) {
        if (spareChunks.size() < KEPT_CHUNKS) {
            chunk.reset(KEPT_CHUNK_BYTES);
            spareChunks.push(chunk);
        } else {
            chunk.close();
        }
    }

    private void goOn(@Nullable IOException failure) {
        if (failure != null) {
            abandon(failure);
        } else if (complete) {
            installIfQuiet();
        } else {
            stream.resume();
            syncIfDue();
        }
    }

    private void syncIfDue() {
        if (plan.syncsAsItGoes && !abandoned) {
            sync.beginIfDue(Objects.requireNonNull(file));
        }
    }

    /** Only once every write and sync has reported, as a later sync does not repeat an earlier one's error. */
    private void installIfQuiet() {
        if (unsentChunks == 0 && !sync.isUnderWay() && !abandoned) {
            site.bulk().run(this::install, failure -> {
                if (failure == null) {
                    finish(null);
                } else {
                    abandon(failure);
                }
            });
        }
    }

    private void finish(@Nullable IOException failure) {
        spareChunks.forEach(Buffer::close);
        plan.then.accept(failure);
    }

    private void write(Buffer chunk) throws IOException {
        if (computesChecksum) {
            checksum.add(chunk);
        }
        Objects.requireNonNull(file).append(chunk);
    }

    private void install() throws IOException {
        try (OpenFile written = Objects.requireNonNull(file)) {
            if (endsWithChecksum) {
                written.append(checksum.bytes());
            }
            written.sync();
        }
        plan.install.run();
    }

    private void discard() throws IOException {
        OpenFile written = file;
        if (written != null) {
            site.disk().delete(plan.temporary);
            written.close();
        }
    }
}
