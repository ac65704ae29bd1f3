package io.kermes.dataplane.replication;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Flag;
import io.kermes.dataplane.command.Gate;
import io.kermes.dataplane.command.Origin;
import io.kermes.dataplane.log.Log;
import io.kermes.dataplane.replication.protocol.Isolation;
import io.kermes.dataplane.replication.protocol.Replicator;

/** Refuses writes while this primary is in {@link Isolation}, and asks for signs of life before it comes to that. */
public final class Fence implements Gate {
    private final Wiring wiring;
    private final Replicator replicator;
    private final Replicas replicas;
    private final Recorder recorder;
    private final Isolation isolation;
    private Runnable askOthers = () -> {};
    private long judgedAtMs;
    private boolean refuses;
    private boolean loggedIsolated;

    Fence(Wiring wiring, Replicator replicator, Replicas replicas, Recorder recorder) {
        this.wiring = wiring;
        this.replicator = replicator;
        this.replicas = replicas;
        this.recorder = recorder;
        this.isolation = replicas.isolation;
        wiring.services().config().watch(ReplicationSettings.ISOLATION_TIMEOUT_MS, _ -> arm());
    }

    /** For a cluster, where other nodes decide on a failover. Their answers go to {@link #onReached}. */
    public void alsoAskWith(Runnable ask) {
        askOthers = ask;
    }

    /** See {@link Isolation#onReached}. */
    public void onReached(long agoMs) {
        isolation.onReached(agoMs);
    }

    boolean isIsolated() {
        return isolation.isIsolated();
    }

    void onRoleChange() {
        isolation.reset();
        arm();
    }

    /** Whoever could replace this primary can reach it, so the silent replicas are no threat. */
    void onSupervised() {
        isolation.reset();
        if (timeoutMs() > 0) {
            replicas.dropSilentFor(timeoutMs());
        }
    }

    void tick() {
        if (isolation.isWorried()) {
            askOthers.run();
            askReplicas();
        }
        if (loggedIsolated != isIsolated()) {
            loggedIsolated = !loggedIsolated;
            Log.warning(
                    loggedIsolated
                            ? "This primary is cut off from its replicas, and refuses writes"
                            : "This server is no longer cut off");
        }
    }

    /** The clock is read once a millisecond, and never amid a script or a transaction, which must not stop half way. */
    @Override
    public boolean admit(Call call) {
        if ((refuses || call.nowMs() != judgedAtMs)
                && call.origin() == Origin.CLIENT
                && !wiring.services().dispatcher().isBusy()) {
            judgedAtMs = call.nowMs();
            refuses = isIsolated();
        }
        if (refuses && call.has(Flag.WRITE) && !call.client().isObeyed()) {
            throw new CommandError("NOREPLICAS This primary is cut off from its replicas");
        }
        return true;
    }

    /** The ping takes the stream to an offset that no old confirmation has. During a handover it must stand still. */
    private void askReplicas() {
        if (!isolation.awaitsAnswer() && !wiring.services().keyspace().isFrozen()) {
            recorder.ping();
            isolation.onAsked(replicator.history().offset());
            recorder.askForConfirmations();
        }
    }

    private void arm() {
        isolation.setTimeoutMs(timeoutMs());
        wiring.services().dispatcher().occasionalGates().setActive(this, timeoutMs() > 0);
    }

    private long timeoutMs() {
        return replicator.isReplica() ? 0 : wiring.get(ReplicationSettings.ISOLATION_TIMEOUT_MS);
    }
}
