package io.kermes.dataplane.command.connection;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.Clients;
import io.kermes.dataplane.command.Clock;
import io.kermes.dataplane.command.Flag;
import io.kermes.dataplane.command.Gate;
import io.kermes.dataplane.command.Origin;
import io.kermes.dataplane.command.Scheduler;
import io.kermes.dataplane.keyspace.Keyspace;
import java.util.concurrent.TimeUnit;

/** Holds back all commands, or only writes, for a time. No key expires meanwhile, so the data stands still. */
final class Pause implements Gate {
    private final Keyspace keyspace;
    private final Clients clients;
    private final Clock clock;
    private final Scheduler scheduler;
    private boolean active;
    private boolean holdsReads;
    private Scheduler.Timer timer = () -> {};
    private long endMs;

    Pause(Keyspace keyspace, Clients clients, Clock clock, Scheduler scheduler) {
        this.keyspace = keyspace;
        this.clients = clients;
        this.clock = clock;
        this.scheduler = scheduler;
    }

    @Override
    public boolean admit(Call call) {
        return !active
                || call.origin() == Origin.SCRIPT
                || !(holdsReads || call.has(Flag.WRITE) || call.has(Flag.MAY_REPLICATE));
    }

    /** During a pause this can only make it longer or stricter. */
    void start(long durationMs, boolean includeReads) {
        long wantedEndMs = monotonicMs() + durationMs;
        endMs = active ? Math.max(endMs, wantedEndMs) : wantedEndMs;
        holdsReads |= includeReads;
        if (!active) {
            active = true;
            keyspace.freeze();
        }
        timer.cancel();
        timer = scheduler.after(endMs - monotonicMs(), this::end);
    }

    void end() {
        if (active) {
            active = false;
            holdsReads = false;
            keyspace.thaw();
            clients.retryPostponed();
        }
    }

    private long monotonicMs() {
        return TimeUnit.NANOSECONDS.toMillis(clock.monotonicNanos());
    }
}
