package io.kermes.dataplane.replication;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/** What a primary does for its replicas before it stops, within {@code shutdown-timeout}. */
public final class Farewell {
    private static final long LINGER_MS = 2000;

    private final Wiring wiring;
    private final Replication replication;
    private final LongSupplier clockMs;
    private long lingersUntilMs;
    private Consumer<Runnable> handOver = this::handOverAlone;

    Farewell(Wiring wiring, Replication replication, LongSupplier clockMs) {
        this.wiring = wiring;
        this.replication = replication;
        this.clockMs = clockMs;
    }

    /** A cluster has its own way to hand over. It runs its argument when it has ended, however that went. */
    public void handOverWith(Consumer<Runnable> way) {
        handOver = way;
    }

    /** Gives a replica the role, if {@code handover-on-sigterm} says so. */
    public void handOver(Runnable then) {
        if (!wiring.get(ReplicationSettings.HANDS_OVER)) {
            then.run();
        } else if (replication.isReplica()
                || replication.handover.candidates(null).isEmpty()) {
            linger(then);
        } else {
            withinTimeout(handOver, () -> linger(then));
        }
    }

    /** Waits until the replicas have every change, and held replies have left. The caller must hold writers back. */
    public void awaitReplicas(Runnable then) {
        // A round after the last save would leave the replicas ahead of this primary's files.
        replication.quorum().setPaused(!replication.isReplica());
        if (replication.isReplica() || replication.replicas.online().isEmpty()) {
            then.run();
        } else {
            replication.recorder.askForConfirmations();
            withinTimeout(
                    task -> replication.whenReplicated(
                            () -> replication.whenConfirmed(replication.quorum()::isQuiet, task)),
                    then);
        }
    }

    /** The server is not going to stop after all. */
    public void callOff() {
        replication.quorum().setPaused(false);
    }

    void onDemoted() {
        lingersUntilMs = clockMs.getAsLong() + LINGER_MS;
    }

    /** Clients that still come here learn more from MOVED or READONLY than from a dead socket. */
    private void linger(Runnable then) {
        long leftMs = lingersUntilMs - clockMs.getAsLong();
        if (leftMs > 0) {
            wiring.services().scheduler().after(leftMs, then);
        } else {
            then.run();
        }
    }

    private void handOverAlone(Runnable then) {
        if (replication.handover.state() == Handover.State.NONE) {
            replication.handover.begin(new Handover.Plan(null, Math.max(timeoutMs(), 1), false));
        }
        replication.handover.afterwards(then);
    }

    private void withinTimeout(Consumer<Runnable> work, Runnable then) {
        AtomicBoolean ended = new AtomicBoolean();
        Runnable once = () -> {
            if (!ended.getAndSet(true)) {
                then.run();
            }
        };
        wiring.services().scheduler().after(timeoutMs(), once);
        work.accept(once);
    }

    private long timeoutMs() {
        return TimeUnit.SECONDS.toMillis(wiring.get(ReplicationSettings.SHUTDOWN_TIMEOUT_SECONDS));
    }
}
