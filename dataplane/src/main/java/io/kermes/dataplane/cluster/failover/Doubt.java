package io.kermes.dataplane.cluster.failover;

import io.kermes.dataplane.cluster.state.Liveness;
import io.kermes.dataplane.cluster.state.Node;
import io.kermes.dataplane.replication.protocol.Standing;
import io.kermes.dataplane.replication.quorum.Testimony;
import java.util.List;

/** Settles the {@link Standing} of a primary that has restarted: it leads again, or has its best replica take over. */
final class Doubt {
    /** How long replicas that have not been heard from may keep the best of the others waiting. */
    private static final long GRACE_MS = 500;

    private static final long REMINDER_MS = 100;

    private final Seat seat;
    private boolean wasSlotless;
    private long graceEndsMs;
    private long nextReminderMs;

    Doubt(Seat seat) {
        this.seat = seat;
    }

    void review() {
        Standing standing = seat.store().replicator().standing();
        if (standing != Standing.APPOINTED && !seat.myself().isReplica()) {
            List<Node> replicas = seat.state().replicasOf(seat.myself());
            wasSlotless |= !seat.myself().isVoter();
            if (seat.quorum().isOn()) {
                reviewNomination(replicas);
            } else if (isGroundless(replicas)) {
                seat.store().lead();
            } else if (standing == Standing.BEHIND) {
                yieldToBest(replicas);
            }
        }
        seat.health()
                .setInDoubt(seat.myself().isVoter() && seat.store().replicator().standing() != Standing.APPOINTED);
    }

    /** A nominee's proof ends its doubt. Only one that may have a shard to found needs to be appointed. */
    private void reviewNomination(List<Node> replicas) {
        Testimony better = seat.quorum().leader().betterCopy();
        if (better == null && !seat.quorum().wasEnrolled() && (seat.myself().isVoter() || !replicas.isEmpty())) {
            seat.store().lead();
        } else if (better != null) {
            replicas.stream()
                    .filter(replica -> replica.id().text().equals(better.name()))
                    .forEach(this::invite);
        }
    }

    private void invite(Node heir) {
        if (seat.nowMs() >= nextReminderMs) {
            nextReminderMs = seat.nowMs() + REMINDER_MS;
            seat.courier().startManualFailover(heir, true);
        }
    }

    private boolean isGroundless(List<Node> replicas) {
        if (wasSlotless) {
            // With neither, it may be a new node at the address of a primary whose replicas still call.
            return seat.myself().isVoter() || !replicas.isEmpty();
        }
        List<Node> awaited = replicas.stream()
                .filter(replica -> replica.liveness() != Liveness.FAILED || !seat.hasData())
                .toList();
        return seat.store().attachedReplicas() >= awaited.size()
                || awaited.stream().allMatch(replica -> replica.replicationOffset() == 0);
    }

    private void yieldToBest(List<Node> replicas) {
        if (graceEndsMs == 0) {
            graceEndsMs = seat.nowMs() + GRACE_MS;
        }
        List<Node> heirs = seat.heirsOf(seat.myself());
        if (heirs.isEmpty()) {
            return;
        }
        Node best = heirs.getFirst();
        boolean willDo = seat.nowMs() >= graceEndsMs && best.replicationOffset() > Math.max(seat.offset(), 1);
        // One that has spoken without giving an offset is loading its files, and is worth the wait.
        boolean mayBeBettered = replicas.stream()
                .filter(replica ->
                        replica.liveness() == Liveness.UP && replica.replicationOffset() == Node.UNKNOWN_OFFSET)
                .anyMatch(replica -> !willDo || seat.courier().hasHeard(replica));
        if (!mayBeBettered) {
            invite(best);
        }
    }
}
