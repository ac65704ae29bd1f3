package io.kermes.dataplane.server;

import io.kermes.dataplane.command.Clock;
import io.kermes.dataplane.command.monitor.LatencyEvent;
import io.kermes.dataplane.command.monitor.LatencySpikes;
import io.kermes.dataplane.config.Config;
import io.kermes.dataplane.keyspace.Chore;
import io.kermes.dataplane.keyspace.Keyspace;
import io.kermes.dataplane.net.DataLoop;
import java.util.List;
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

    /** A bit for each chore that has more to do. They take their steps in turn. */
    private int busy;

    private int turn;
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

    void start() {
        loop.repeat(this::tick, () -> 1000 / config.get(ServerSettings.HZ));
    }

    private void tick() {
        if (!paused) {
            boolean slicing = busy != 0;
            busy = (1 << chores.size()) - 1;
            if (!slicing) {
                runSlice();
            }
        }
    }

    private void runSlice() {
        long startNanos = clock.monotonicNanos();
        long expiredBefore = keyspace.stats().expiredKeys();
        keyspace.begin(clock.unixMs());
        do {
            int later = busy & (-1 << turn);
            int chore = Integer.numberOfTrailingZeros(later != 0 ? later : busy);
            turn = chore + 1;
            if (!chores.get(chore).step()) {
                busy &= ~(1 << chore);
            }
            keyspace.commit();
        } while (busy != 0 && clock.monotonicNanos() - startNanos < SLICE_NANOS);
        boolean expired = keyspace.stats().expiredKeys() != expiredBefore;
        spikes.note(
                expired ? LatencyEvent.EXPIRE_CYCLE : LatencyEvent.HOUSEKEEPING_CYCLE,
                clock.monotonicNanos() - startNanos);
        if (busy != 0) {
            loop.schedule(this::runSlice, PAUSE_NANOS, TimeUnit.NANOSECONDS);
        }
    }
}
