package io.kermes.dataplane.cluster.state;

import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Slots that a migration hands from one node to another: the one offer that is open here, and how offers are settled. */
public final class Offers {
    private final ClusterState state;
    private final SlotMap slots;
    private final Node myself;
    private @Nullable Handover handover;

    Offers(ClusterState state, SlotMap slots, Node myself) {
        this.state = state;
        this.slots = slots;
        this.myself = myself;
    }

    /** Whether this shard took an offer, judged by what outlives a restart. It may have passed the slots on since. */
    public boolean hasTaken(NodeId source, Claim offer) {
        Node giver = state.node(source);
        List<Node> owners = state.superseded(source, offer)
                .mapToObj(slot -> Objects.requireNonNull(slots.owner(slot)))
                .filter(owner -> giver == null || !owner.sharesShardWith(giver))
                .toList();
        return owners.stream().anyMatch(myself::sharesShardWith)
                || owners.size() == offer.slots().cardinality();
    }

    public @Nullable Handover handover() {
        return handover;
    }

    /** The offer may be sent once this is on disk. */
    public Handover beginHandover(NodeId job, NodeId target, BitSet offered) {
        Handover begun = new Handover(job, target, new Claim(myself.configEpoch(), offered));
        setHandover(begun);
        return begun;
    }

    /** Accepts another node's offer, in an epoch that beats it. */
    public void takeOver(Claim offer) {
        outrank(offer);
        state.assignToMyself(offer.slots());
    }

    public void outrank(Claim claim) {
        state.observeEpoch(claim.epoch());
        state.bumpEpoch();
    }

    /** The target has taken the slots. Its epoch is at least the one used here, and its own claim will say which. */
    public void yieldSlots(Node target, Claim offer) {
        state.accept(target, new Claim(offer.epoch() + 1, offer.slots()));
    }

    /** Claims again whatever the target has not taken, in a new epoch. That tells the replicas that the offer is over. */
    public void endHandover() {
        boolean resumes = onOffer().intersects(slots.of(myself));
        setHandover(null);
        if (resumes) {
            state.bumpEpoch();
        }
    }

    /** For a replica, which only watches its primary's offer. */
    public void forgetSettledHandover() {
        if (handover != null && onOffer().isEmpty()) {
            setHandover(null);
        }
    }

    /** The node that has replaced this one settles the offer. */
    public void leaveHandoverTo(Node successor, Claim offer) {
        state.give(slots.ownedBy(myself, offer.slots()), successor, offer.epoch());
    }

    public void setHandover(@Nullable Handover next) {
        handover = next;
        state.revision().advance();
    }

    /** The offered slots that nobody has claimed since. */
    BitSet onOffer() {
        BitSet offered = new BitSet();
        if (handover != null) {
            offered.or(handover.offer().slots());
            offered.andNot(slots.claimedAfter(handover.offer()));
        }
        return offered;
    }
}
