package io.kermes.dataplane.cluster.migration;

import io.kermes.dataplane.cluster.state.Claim;
import io.kermes.dataplane.cluster.state.ClusterState;
import io.kermes.dataplane.cluster.state.Liveness;
import io.kermes.dataplane.cluster.state.StateSaver;
import io.kermes.dataplane.command.feature.Services;
import io.kermes.dataplane.keyspace.ChangeStream;
import io.kermes.dataplane.keyspace.Effects;
import io.kermes.dataplane.replication.Replication;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps this primary's replicas abreast of its migrations. A {@link Briefing} travels in the replication stream, so a
 * replica that has it has every key that was written before. It is the argument of a PING, which Redis passes over.
 */
public final class Briefer {
    private final Services services;
    private final ClusterState state;
    private final StateSaver saver;
    private final List<Claim> acceptances = new ArrayList<>();
    private final List<Wait> waits = new ArrayList<>();
    private @Nullable Replication replication;
    private long fullSyncs;
    private boolean everBusy;

    private record Wait(BooleanSupplier wanted, Runnable then) {}

    public Briefer(Services services, ClusterState state, StateSaver saver) {
        this.services = services;
        this.state = state;
        this.saver = saver;
    }

    public void start(Replication started) {
        replication = started;
    }

    /** Call after each change to a migration, and before any change to the keys that follows from it. */
    public void brief() {
        Briefing briefing = new Briefing(
                state.myself().id(),
                state.currentEpoch(),
                saver.savedClaim(),
                state.offers().handover(),
                acceptances,
                state.openSlots().byMove());
        everBusy |= !briefing.isIdle();
        ChangeStream changes = services.keyspace().changes();
        if (everBusy && !state.myself().isReplica() && changes.isCarryingMessages()) {
            changes.effect(0, Effects.MESSAGE, "PING").add(briefing.format());
            services.dispatcher().followUp(services.keyspace()::commit);
        }
    }

    public void tick() {
        // A new replica starts from a snapshot, which holds no briefing.
        if (replication != null && replication.fullSyncs() != fullSyncs) {
            fullSyncs = replication.fullSyncs();
            brief();
        }
        review();
    }

    void setAccepting(Claim offer, boolean accepting) {
        if (accepting) {
            acceptances.add(offer);
        } else {
            acceptances.remove(offer);
        }
        brief();
    }

    /** Runs the task, if it is still wanted, once every replica that could be elected has all that has been sent so far. */
    void whenReplicated(BooleanSupplier wanted, Runnable then) {
        waits.add(new Wait(wanted, then));
        services.dispatcher().followUp(this::review);
    }

    private void review() {
        waits.removeIf(wait -> !wait.wanted().getAsBoolean());
        if (replication == null || waits.isEmpty() || replication.onlineReplicas() < electableReplicas()) {
            return;
        }
        brief();
        services.keyspace().commit();
        for (Wait wait : waits) {
            replication.whenReplicated(() -> services.scheduler().after(0, () -> finish(wait)));
        }
        waits.clear();
    }

    /** A replica that has dropped out has confirmed nothing, and is waited for until it is back or has failed. */
    private void finish(Wait wait) {
        if (Objects.requireNonNull(replication).onlineReplicas() < electableReplicas()) {
            waits.add(wait);
        } else if (wait.wanted().getAsBoolean()) {
            wait.then().run();
        }
    }

    private long electableReplicas() {
        return state.replicasOf(state.myself()).stream()
                .filter(node -> node.liveness() != Liveness.FAILED)
                .count();
    }
}
