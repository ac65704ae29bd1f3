package io.kermes.dataplane.command.connection;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.Clients;
import io.kermes.dataplane.command.Clock;
import io.kermes.dataplane.command.Flag;
import io.kermes.dataplane.command.Gate;
import io.kermes.dataplane.keyspace.Keyspace;
import java.util.concurrent.TimeUnit;
import java.util.function.ObjLongConsumer;

/** Holds back all commands, or only writes, for a time. No key expires meanwhile, so the data stands still. */
public final class Pause implements Gate {
    /** Short waits let one timer serve any sequence of pauses. */
    private static final long MAX_WAIT_MS = 10;

    private final Keyspace keyspace;
    private final Clients clients;
    private final Clock clock;
    private final ObjLongConsumer<Runnable> runAfterMs;
    private boolean active;
    private boolean holdsReads;
    private boolean timerSet;
    private long endMs;

    public Pause(Keyspace keyspace, Clients clients, Clock clock, ObjLongConsumer<Runnable> runAfterMs) {
        this.keyspace = keyspace;
        this.clients = clients;
        this.clock = clock;
        this.runAfterMs = runAfterMs;
    }

    @Override
    public boolean admit(Call call) {
        return !active
                || !(holdsReads
                        || call.command().has(Flag.WRITE)
                        || call.command().has(Flag.MAY_REPLICATE));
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
        if (!timerSet) {
            onTimer();
        }
    }

    void end() {
        if (active) {
            active = false;
            holdsReads = false;
            keyspace.thaw();
            clients.retryPostponed();
        }
    }

    private void onTimer() {
        long leftMs = endMs - monotonicMs();
        timerSet = active && leftMs > 0;
        if (timerSet) {
            runAfterMs.accept(this::onTimer, Math.min(leftMs, MAX_WAIT_MS));
        } else {
            end();
        }
    }

    private long monotonicMs() {
        return TimeUnit.NANOSECONDS.toMillis(clock.monotonicNanos());
    }
}
