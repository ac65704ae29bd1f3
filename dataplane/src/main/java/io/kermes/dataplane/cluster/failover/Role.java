package io.kermes.dataplane.cluster.failover;

import io.kermes.dataplane.cluster.state.ClusterState;
import io.kermes.dataplane.cluster.state.Node;
import java.util.BitSet;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** Changes this node's role, and keeps its replication pointed at whoever leads its shard. */
final class Role {
    private final Seat seat;
    private final ClusterState state;

    /** A slot that the shard had at the last review, or -1. When the shard has none left, it shows where they went. */
    private int lastSlot = -1;

    private long promotedEpoch;

    Role(Seat seat) {
        this.seat = seat;
        this.state = seat.state();
    }

    void follow(Node primary) {
        seat.environment().log("This node is now a replica of node " + primary.id());
        if (primary.sharesShardWith(seat.myself())) {
            seat.store().follow(Failover.addressOf(primary));
        } else {
            seat.store().followAfresh(Failover.addressOf(primary));
        }
        state.follow(primary);
        lastSlot = -1;
        seat.refreshOffset();
        seat.saver().tick();
        seat.courier().broadcastHeartbeat();
    }

    /** Takes the primary's slots. They are neither served nor announced until that is on disk. */
    void promote(long epoch, Runnable onSaved) {
        seat.environment().log("Taking over from node " + state.shardPrimary().id() + " in epoch " + epoch);
        promotedEpoch = epoch;
        state.promote(epoch);
        seat.store().holdWrites(true);
        seat.store().promote();
        seat.saver().saveEventually(onSaved);
    }

    /**
     * This node has proved that it speaks for its shard. A nominee before it may have known of fewer slots than the
     * shard had, and those are still in another member's name.
     */
    void gatherSlots() {
        BitSet strays = new BitSet();
        state.nodes().stream()
                .filter(node -> !node.equals(seat.myself()) && node.sharesShardWith(seat.myself()))
                .forEach(node -> strays.or(state.slots().of(node)));
        if (!strays.isEmpty() && seat.myself().isVoter()) {
            state.bumpEpoch();
            state.assignToMyself(strays);
            seat.saver().saveEventually(() -> {});
        }
    }

    void review() {
        if (state.predecessor() != null && seat.saver().savedClaim().epoch() >= promotedEpoch) {
            state.endPromotion();
            seat.health().endDelay();
            seat.refreshOffset();
            seat.courier().broadcastHeartbeat();
        }
        Node leader = rightfulLeader();
        // A load that has begun would give the node its old shard's history back.
        if (leader != null && (leader.sharesShardWith(seat.myself()) || !seat.isLoading())) {
            follow(leader);
        }
        Node primary = state.shardPrimary();
        if (!primary.equals(seat.myself())) {
            seat.store().follow(Failover.addressOf(primary));
            if (!primary.isReplica()) {
                seat.myself().setShardId(primary.shardId());
            }
        }
        if (primary.isVoter() && (lastSlot < 0 || !primary.equals(state.slots().owner(lastSlot)))) {
            lastSlot = state.slots().of(primary).nextSetBit(0);
        }
    }

    /** Null unless the shard's primary has had its day. */
    private @Nullable Node rightfulLeader() {
        Node primary = state.shardPrimary();
        if (primary.isVoter()) {
            return seat.quorum().isOn() ? laterNominee(primary) : null;
        }
        Node successor = state.successor();
        if (successor != null) {
            return successor;
        }
        Node above = state.primaryOf(primary);
        if (above != null && !above.isReplica()) {
            return above;
        }
        Node taker = lastSlot < 0 ? null : state.slots().owner(lastSlot);
        if (taker == null || !seat.store().options().migrates()) {
            lastSlot = -1;
            return null;
        }
        return taker;
    }

    /**
     * Slots that are on offer stay in a replaced primary's name until its successor has asked the target. That waits for
     * the successor's proof, which in turn needs the other copies to follow it.
     */
    private @Nullable Node laterNominee(Node primary) {
        return state.nodes().stream()
                .filter(node -> !node.isReplica() && node.sharesShardWith(primary))
                .filter(node -> node.configEpoch() > primary.configEpoch())
                .filter(node -> node.isVoter() || state.offers().handover() != null)
                .max(Comparator.comparingLong(Node::configEpoch))
                .orElse(null);
    }
}
