package io.kermes.dataplane.command.memory;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.Clock;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Flag;
import io.kermes.dataplane.command.Gate;
import io.kermes.dataplane.command.Origin;
import io.kermes.dataplane.command.Scheduler;
import io.kermes.dataplane.command.feature.Services;
import io.kermes.dataplane.command.monitor.LatencyEvent;
import io.kermes.dataplane.command.monitor.LatencySpikes;
import io.kermes.dataplane.keyspace.Evictor;
import io.kermes.dataplane.keyspace.Keyspace;

/**
 * Keeps the data and the clients' buffers under {@code maxmemory}. Before each request it evicts what is needed, and if
 * that is not possible it refuses the commands that can use more.
 *
 * <p>When the limit is lowered by a lot, no request waits for all of the difference: each only has to leave less in use
 * than the one before did, and a timer does the rest.
 */
public final class MemoryLimit implements Gate {
    private static final long CATCH_UP_BYTES_PER_STEP = 64 * 1024;
    private static final long CATCH_UP_PERIOD_MS = 1;

    private final Keyspace keyspace;
    private final Evictor evictor;
    private final Scheduler scheduler;
    private final Clock clock;
    private final LatencySpikes spikes;
    private long limitBytes;
    /** What may be in use for now: the limit, or more while catching up with it. */
    private long allowedBytes;

    private boolean catchUpScheduled;
    private boolean full;

    MemoryLimit(Services services, Evictor evictor, LatencySpikes spikes) {
        this.spikes = spikes;
        this.keyspace = services.keyspace();
        this.evictor = evictor;
        this.scheduler = services.scheduler();
        this.clock = services.clock();
    }

    public static CommandError outOfMemory() {
        return new CommandError("OOM command not allowed when used memory > 'maxmemory'.");
    }

    /** Whether memory was over the limit, with nothing to evict, as the current request began. */
    public boolean isFull() {
        return full;
    }

    /** A script decides for itself, since one that has begun to write must be allowed to finish. */
    @Override
    public boolean admit(Call call) {
        if (limitBytes == 0 || call.origin() == Origin.SCRIPT) {
            return true;
        }
        if (call.origin() == Origin.CLIENT && !call.command().has(Flag.ALLOW_BUSY)) {
            full = !makeRoom();
        }
        if (full && call.has(Flag.DENYOOM)) {
            throw outOfMemory();
        }
        return true;
    }

    void setLimit(long bytes) {
        limitBytes = bytes;
        allowedBytes = Math.max(bytes, keyspace.usedBytes());
        full = false;
        scheduleCatchUp();
    }

    private boolean makeRoom() {
        allowedBytes = Math.max(limitBytes, Math.min(allowedBytes, keyspace.usedBytes()) - CATCH_UP_BYTES_PER_STEP);
        if (keyspace.usedBytes() <= allowedBytes || !spikes.isEnabled()) {
            return evictToAllowed();
        }
        long startNanos = clock.monotonicNanos();
        boolean enough = evictToAllowed();
        spikes.note(LatencyEvent.EVICTION_CYCLE, clock.monotonicNanos() - startNanos);
        return enough;
    }

    private boolean evictToAllowed() {
        while (keyspace.usedBytes() > allowedBytes) {
            Evictor.Outcome outcome = evictor.freeSome();
            if (outcome != Evictor.Outcome.PROGRESS) {
                allowedBytes = keyspace.usedBytes();
                return outcome == Evictor.Outcome.FROZEN;
            }
        }
        if (keyspace.allocator().residentBytes() > limitBytes) {
            keyspace.limitWaste();
        }
        scheduleCatchUp();
        return true;
    }

    private void scheduleCatchUp() {
        if (limitBytes > 0 && allowedBytes > limitBytes && !catchUpScheduled) {
            catchUpScheduled = true;
            scheduler.after(CATCH_UP_PERIOD_MS, this::catchUp);
        }
    }

    private void catchUp() {
        catchUpScheduled = false;
        if (limitBytes > 0) {
            keyspace.begin(clock.unixMs());
            makeRoom();
        }
    }
}
