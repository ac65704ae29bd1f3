package io.kermes.dataplane.persistence.snapshot;

import io.kermes.dataplane.command.WriteHold;
import io.kermes.dataplane.command.feature.Services;
import io.kermes.dataplane.keyspace.Snapshot;
import java.util.Objects;
import java.util.concurrent.TimeUnit;

/**
 * Walks a snapshot in short slices, no faster than its outlet takes the bytes. Keys that are saved because they are
 * about to change come at the writers' pace instead, so when too many have piled up the writers wait.
 */
public final class SnapshotStream {
    private static final int STEPS_PER_SLICE = 16;
    private static final long SLICE_BYTES = 32 * 1024;
    private static final long MAX_BYTES_AHEAD = 4 << 20;
    private static final long MIN_PILE_LIMIT_BYTES = 32 << 20;
    private static final int PILE_LIMIT_DIVISOR = 12;

    private final Services services;
    private final long maxPiledBytes;
    private final Outlet outlet;
    private final long keyDelayMicros;
    private final Serializer serializer;
    private final WriteHold throttle;
    private final Snapshot snapshot;
    private boolean started;
    private boolean scheduled;
    private boolean walked;
    private boolean ended;

    /** Takes the cut, for which the keyspace must have a free lane. Nothing is sent before {@link #resume()}. */
    public SnapshotStream(Services services, SnapshotFormat format, Outlet outlet, long keyDelayMicros) {
        this.services = services;
        this.maxPiledBytes = Math.max(MIN_PILE_LIMIT_BYTES, services.keyspace().usedBytes() / PILE_LIMIT_DIVISOR);
        this.outlet = outlet;
        this.keyDelayMicros = keyDelayMicros;
        this.serializer = new Serializer(format, this::onGrowth);
        this.throttle = services.newWriteHold();
        this.snapshot = Objects.requireNonNull(services.keyspace().trySnapshot(_ -> format.holdsKeys(), serializer));
        serializer.begin();
    }

    public void resume() {
        started = true;
        schedule(0);
    }

    public long savedKeys() {
        return serializer.keys();
    }

    /** Whether writers are waiting for the outlet. */
    public boolean isHoldingWriters() {
        return throttle.isOn();
    }

    /** The outlet hears no more. Returns false if it has had everything already. */
    public boolean cancel() {
        if (ended) {
            return false;
        }
        snapshot.cancel();
        release();
        return true;
    }

    private void onGrowth() {
        if (serializer.heldBytes() > Serializer.CHUNK_BYTES) {
            schedule(0);
            if (piledBytes() > maxPiledBytes) {
                throttle.set(true);
            }
        }
    }

    private void schedule(long delayMs) {
        if (started && !scheduled) {
            scheduled = true;
            services.scheduler().after(delayMs, this::pump);
        }
    }

    private void pump() {
        if (ended) {
            return;
        }
        if (walked) {
            serializer.end();
            serializer.drainTo(outlet);
            release();
            outlet.end();
            return;
        }
        boolean mayWalk = outlet.unsentBytes() < MAX_BYTES_AHEAD;
        long keys = mayWalk ? walkSlice() : 0;
        if (serializer.readyBytes() >= Serializer.CHUNK_BYTES || (keyDelayMicros > 0 && serializer.readyBytes() > 0)) {
            serializer.drainTo(outlet);
        }
        if (piledBytes() < maxPiledBytes - MAX_BYTES_AHEAD) {
            throttle.set(false);
        }
        scheduled = false;
        if (mayWalk) {
            schedule(TimeUnit.MICROSECONDS.toMillis(keys * keyDelayMicros));
        }
    }

    /** Returns how many keys it saved. */
    private long walkSlice() {
        long keysBefore = serializer.keys();
        long endBytes = serializer.heldBytes() + SLICE_BYTES;
        services.keyspace().begin(services.clock().unixMs());
        for (int step = 0; step < STEPS_PER_SLICE && !walked && serializer.heldBytes() < endBytes; step++) {
            walked = !snapshot.step();
        }
        return serializer.keys() - keysBefore;
    }

    private long piledBytes() {
        return serializer.heldBytes() + outlet.unsentBytes();
    }

    private void release() {
        ended = true;
        throttle.set(false);
        serializer.close();
    }
}
