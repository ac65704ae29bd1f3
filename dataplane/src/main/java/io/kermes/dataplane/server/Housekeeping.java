package io.kermes.dataplane.server;

import io.kermes.dataplane.command.Clock;
import io.kermes.dataplane.command.monitor.LatencyEvent;
import io.kermes.dataplane.command.monitor.LatencySpikes;
import io.kermes.dataplane.config.Config;
import io.kermes.dataplane.keyspace.Chore;
import io.kermes.dataplane.keyspace.Keyspace;
import io.kermes.dataplane.net.DataLoop;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.SequencedSet;
import java.util.concurrent.TimeUnit;

/**
 * Gives the keyspace's chores their turns, {@code hz} times a second. Those with more to do go on in short slices with
 * pauses between, so they hold no request up for long and take at most a quarter of the thread.
 */
final class Housekeeping {
    private static final long SLICE_NANOS = TimeUnit.MICROSECONDS.toNanos(250);
    private static final long PAUSE_NANOS = 3 * SLICE_NANOS;

    private final DataLoop loop;
    private final Keyspace keyspace;
    private final Clock clock;
    private final Config config;
    private final LatencySpikes spikes;
    private final List<Chore> chores;
    private final SequencedSet<Chore> busy = new LinkedHashSet<>();
    private boolean paused;

    Housekeeping(DataLoop loop, Keyspace keyspace, Clock clock, Config config, LatencySpikes spikes) {
        this.spikes = spikes;
        this.loop = loop;
        this.keyspace = keyspace;
        this.clock = clock;
        this.config = config;
        this.chores = keyspace.chores();
    }

    /** Chores that are under way go on to their end. */
    void setPaused(boolean isPaused) {
        paused = isPaused;
    }

    void tick() {
        if (!paused) {
            boolean slicing = !busy.isEmpty();
            busy.addAll(chores);
            if (!slicing) {
                runSlice();
            }
        }
        loop.schedule(this::tick, 1000 / config.get(ServerSettings.HZ), TimeUnit.MILLISECONDS);
    }

    private void runSlice() {
        long startNanos = clock.monotonicNanos();
        long expiredBefore = keyspace.stats().expiredKeys();
        keyspace.begin(clock.unixMs());
        do {
            Chore chore = busy.removeFirst();
            if (chore.step()) {
                busy.addLast(chore);
            }
            keyspace.commit();
        } while (!busy.isEmpty() && clock.monotonicNanos() - startNanos < SLICE_NANOS);
        boolean expired = keyspace.stats().expiredKeys() != expiredBefore;
        spikes.note(
                expired ? LatencyEvent.EXPIRE_CYCLE : LatencyEvent.HOUSEKEEPING_CYCLE,
                clock.monotonicNanos() - startNanos);
        if (!busy.isEmpty()) {
            loop.schedule(this::runSlice, PAUSE_NANOS, TimeUnit.NANOSECONDS);
        }
    }
}
