package io.kermes.dataplane.replication;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.Command;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Flag;
import io.kermes.dataplane.command.Gate;
import io.kermes.dataplane.replication.protocol.Follower;
import io.kermes.dataplane.replication.protocol.Replicator;
import io.kermes.dataplane.replication.protocol.Standing;
import java.util.stream.Stream;

/** Refuses what this server's role does not allow. It is active only while that can be anything. */
final class RoleGate implements Gate {
    /** Sentinels take a primary that answers LOADING for a live one, and one that answers BEHIND for a dead one. */
    private static final long PLAYS_DEAD_MS = 2000;

    private final Wiring wiring;
    private final Replicator replicator;
    private final Replicas replicas;
    private boolean readOnly;
    private boolean servesStale;
    private boolean inDoubt;
    private boolean lacksReplicas;

    RoleGate(Wiring wiring, Replicator replicator, Replicas replicas) {
        this.wiring = wiring;
        this.replicator = replicator;
        this.replicas = replicas;
        Stream.of(
                        ReplicationSettings.READ_ONLY,
                        ReplicationSettings.SERVES_STALE,
                        ReplicationSettings.MIN_REPLICAS,
                        ReplicationSettings.MAX_LAG_SECONDS)
                .forEach(setting -> wiring.services().config().watch(setting, _ -> review()));
    }

    /** Call when the role or the replicas may have changed. */
    void review() {
        boolean isReplica = replicator.isReplica();
        int wanted =
                wiring.get(ReplicationSettings.MAX_LAG_SECONDS) == 0 ? 0 : wiring.get(ReplicationSettings.MIN_REPLICAS);
        readOnly = isReplica
                && (wiring.get(ReplicationSettings.READ_ONLY)
                        || replicator.quorum().isOn());
        servesStale = !isReplica || wiring.get(ReplicationSettings.SERVES_STALE);
        lacksReplicas = !isReplica && wanted > 0 && replicas.countGood() < wanted;
        // In a cluster it is the router that keeps clients from the slots of such a primary.
        inDoubt = replicator.standing() != Standing.APPOINTED
                && !wiring.services().keyspace().isSlotted();
        wiring.services()
                .dispatcher()
                .occasionalGates()
                .setActive(this, readOnly || !servesStale || lacksReplicas || inDoubt);
    }

    @Override
    public boolean admit(Call call) {
        if (call.client().isObeyed()) {
            return true;
        }
        if (inDoubt) {
            refuseInDoubt(call);
        }
        if (lacksReplicas && call.has(Flag.WRITE)) {
            throw new CommandError("NOREPLICAS Not enough good replicas to write.");
        }
        if (readOnly && call.has(Flag.WRITE)) {
            throw new CommandError("READONLY You can't write against a read only replica.");
        }
        if (!servesStale
                && replicator.follower().state() != Follower.State.STREAMING
                && !call.command().has(Flag.STALE)) {
            throw new CommandError("MASTERDOWN Link with MASTER is down and replica-serve-stale-data is set to 'no'.");
        }
        return true;
    }

    private void refuseInDoubt(Call call) {
        Command command = call.command();
        boolean isPing = command.name().equals("ping");
        if (isPing && replicator.standing() == Standing.BEHIND && replicator.outrunAgoMs() < PLAYS_DEAD_MS) {
            throw new CommandError("BEHIND This primary has restarted with less than a replica has");
        }
        if (isPing || command.has(Flag.READONLY) || call.has(Flag.WRITE)) {
            throw new CommandError(
                    "LOADING This primary has restarted, and does not serve until it knows that no replica has more");
        }
    }
}
