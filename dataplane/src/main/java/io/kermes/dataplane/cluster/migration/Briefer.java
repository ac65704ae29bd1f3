package io.kermes.dataplane.cluster.migration;

import io.kermes.dataplane.cluster.state.Claim;
import io.kermes.dataplane.cluster.state.ClusterState;
import io.kermes.dataplane.cluster.state.Liveness;
import io.kermes.dataplane.cluster.state.StateSaver;
import io.kermes.dataplane.command.Client;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.feature.Services;
import io.kermes.dataplane.keyspace.ChangeStream;
import io.kermes.dataplane.keyspace.Effects;
import io.kermes.dataplane.replication.Replication;
import io.kermes.dataplane.replication.quorum.Quorum;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps this primary's replicas abreast of its migrations. A {@link Briefing} travels in the replication stream, so a
 * replica that has it has every key that was written before. It is the argument of a PING, which Redis passes over.
 * With replicated durability it is the quorum's memo instead, which also outlives a restart.
 */
public final class Briefer {
    private final Services services;
    private final ClusterState state;
    private final StateSaver saver;
    private final List<Claim> acceptances = new ArrayList<>();
    private final List<Wait> waits = new ArrayList<>();
    private @Nullable Replication replication;
    private long fullSyncs;
    private long memoOffset;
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
        Quorum quorum = quorum();
        if (quorum != null) {
            memoOffset = quorum.leader().record(briefing.format());
        } else if (everBusy && !state.myself().isReplica() && changes.isCarryingMessages()) {
            changes.effect(0, Effects.MESSAGE, "PING").add(briefing.format());
            services.dispatcher().followUp(services.keyspace()::commit);
        }
    }

    public boolean isReplicated() {
        return quorum() != null;
    }

    /** Whether this node has replicated durability, and may not speak for its shard. */
    public boolean isNominee() {
        Quorum quorum = quorum();
        return quorum != null && !quorum.leader().isInOffice();
    }

    /** With replicated durability, makes the client's next reply wait for a majority, or throws the refusal. */
    public void confirm(Client client) {
        if (isReplicated()) {
            if (isNominee()) {
                throw CommandError.of("This node is not in office");
            }
            Objects.requireNonNull(replication).durability().gate().confirm(client);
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

    /** Null with asynchronous durability, and until the data is loaded. */
    @Nullable
    Quorum quorum() {
        return replication != null && replication.quorum().isOn() ? replication.quorum() : null;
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
        // A memo would put this primary ahead of the replica to which it is handing over.
        if (replication == null
                || waits.isEmpty()
                || !hasAllReplicas()
                || (isReplicated() && replication.quorum().isPaused())) {
            return;
        }
        brief();
        services.keyspace().commit();
        for (Wait wait : waits) {
            Runnable then = () -> services.scheduler().after(0, () -> finish(wait));
            Quorum quorum = quorum();
            long offset = memoOffset;
            if (quorum == null) {
                replication.whenReplicated(then);
            } else {
                replication.whenConfirmed(
                        () -> !wait.wanted().getAsBoolean() || quorum.leader().isKeptByAll(offset), then);
            }
        }
        waits.clear();
    }

    /** A replica that has dropped out has confirmed nothing, and is waited for until it is back or has failed. */
    private void finish(Wait wait) {
        if (!hasAllReplicas()) {
            waits.add(wait);
        } else if (wait.wanted().getAsBoolean()) {
            wait.then().run();
        }
    }

    private boolean hasAllReplicas() {
        Quorum quorum = quorum();
        return quorum != null
                ? quorum.leader().isKeptByAll(0)
                : Objects.requireNonNull(replication).onlineReplicas()
                        >= state.replicasOf(state.myself()).stream()
                                .filter(node -> node.liveness() != Liveness.FAILED)
                                .count();
    }
}
