package io.kermes.dataplane.cluster.state;

import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The nodes, the slots and the epochs, with the rules by which a slot changes hands. */
public final class ClusterState {
    public static final int MAX_NODES = 4096;

    private final Revision revision = new Revision();
    private final Census census = new Census();
    private final Map<NodeId, Node> nodes = new LinkedHashMap<>();
    private final SlotMap slots = new SlotMap(revision);
    private final OpenSlots openSlots = new OpenSlots(revision);
    private final Node myself;
    private final Offers offers;
    private long currentEpoch;
    private long lastVoteEpoch;
    private @Nullable Node predecessor;
    private Consumer<BitSet> lossListener = _ -> {};
    private Consumer<BitSet> leaveListener = _ -> {};

    public ClusterState(NodeId myId) {
        myself = new Node(myId, Address.UNKNOWN, revision, census);
        nodes.put(myId, myself);
        offers = new Offers(this, slots, myself);
    }

    /** The listener hears of slots that were this node's and have gone to another. */
    public void onSlotsLost(Consumer<BitSet> listener) {
        lossListener = listener;
    }

    /** The listener hears of slots that this node or its primary had, whether they have gone to another or to none. */
    public void onSlotsLeft(Consumer<BitSet> listener) {
        leaveListener = listener;
    }

    public Node myself() {
        return myself;
    }

    public @Nullable Node node(NodeId id) {
        return nodes.get(id);
    }

    public Collection<Node> nodes() {
        return Collections.unmodifiableCollection(nodes.values());
    }

    public SlotMap slots() {
        return slots;
    }

    public OpenSlots openSlots() {
        return openSlots;
    }

    public Offers offers() {
        return offers;
    }

    public boolean owns(int slot) {
        return myself.equals(slots.owner(slot));
    }

    /** The nodes that are suspected or have failed. */
    public Collection<Node> troubled() {
        return census.troubled();
    }

    public int voters() {
        return census.voters();
    }

    public int majority() {
        return voters() / 2 + 1;
    }

    public Node add(NodeId id, Address address) {
        Node node = new Node(id, address, revision, census);
        if (nodes.putIfAbsent(id, node) != null) {
            throw new IllegalArgumentException("node " + id + " is listed twice");
        }
        revision.advance();
        return node;
    }

    public void remove(Node node) {
        unassign(slots.of(node));
        openSlots.closeIf(move -> move.peer().equals(node.id()));
        nodes.remove(node.id());
        census.leave(node);
        revision.advance();
    }

    public void setRole(Node node, boolean replica, @Nullable NodeId primary) {
        node.setRole(replica, primary);
        if (replica) {
            unassign(slots.of(node));
        }
    }

    /** Null for a primary, and for a replica of an unknown node. */
    public @Nullable Node primaryOf(Node node) {
        NodeId id = node.primaryId();
        return node.isReplica() && id != null ? nodes.get(id) : null;
    }

    public List<Node> replicasOf(Node primary) {
        return nodes.values().stream()
                .filter(node -> primary.id().equals(node.primaryId()))
                .toList();
    }

    /** This node's primary, or itself. */
    public Node shardPrimary() {
        return Objects.requireNonNullElse(primaryOf(myself), myself);
    }

    /** The member of this shard that has slots when its primary has none left, as after a failover. */
    public @Nullable Node successor() {
        return shardPrimary().isVoter() || voters() == 0
                ? null
                : nodes.values().stream()
                        .filter(node -> node.isVoter() && node.sharesShardWith(myself))
                        .findFirst()
                        .orElse(null);
    }

    public void follow(Node primary) {
        leaveListener.accept(slots.of(shardPrimary()));
        predecessor = null;
        openSlots.closeIf(_ -> true);
        setRole(myself, true, primary.id());
        myself.setShardId(primary.shardId());
    }

    /** Makes this replica the owner of its primary's slots. */
    public void promote(long epoch) {
        predecessor = shardPrimary();
        myself.setRole(false, null);
        raiseMyEpoch(epoch);
        assignToMyself(slots.of(predecessor));
    }

    /** The primary that this node has replaced, until that is on disk. Others are told that it still follows that one. */
    public @Nullable Node predecessor() {
        return predecessor;
    }

    public void endPromotion() {
        predecessor = null;
    }

    /** Makes a node that knows no other a primary with no slots. With a new id it forgets the epochs too. */
    public void reset(NodeId shardId, @Nullable NodeId newId) {
        unassign(slots.of(myself));
        predecessor = null;
        myself.setRole(false, null);
        myself.setShardId(shardId);
        if (newId != null) {
            nodes.remove(myself.id());
            myself.renew(newId);
            nodes.put(newId, myself);
            currentEpoch = 0;
            lastVoteEpoch = 0;
        }
    }

    public long currentEpoch() {
        return currentEpoch;
    }

    public void observeEpoch(long epoch) {
        currentEpoch = revision.track(currentEpoch, Math.max(currentEpoch, epoch));
    }

    /** Moves this node to an epoch above all that it has seen. */
    public void bumpEpoch() {
        raiseMyEpoch(currentEpoch + 1);
    }

    /** Each node goes as much further as its id's rank, so that many that leave at once do not meet again in the next. */
    public void leaveSharedEpoch() {
        long rank = nodes.keySet().stream()
                .filter(id -> id.compareTo(myself.id()) < 0)
                .count();
        raiseMyEpoch(currentEpoch + 1 + rank);
    }

    public void raiseMyEpoch(long epoch) {
        observeEpoch(epoch);
        myself.raiseConfigEpoch(epoch);
        assignToMyself(slots.of(myself));
    }

    /** Those of the slots that are on offer stay in the offer's epoch. */
    public void assignToMyself(BitSet wanted) {
        Handover handover = offers.handover();
        BitSet offered = offers.onOffer();
        offered.and(wanted);
        slots.assign(wanted, myself, myself.configEpoch());
        if (handover != null) {
            slots.assign(offered, myself, handover.offer().epoch());
        }
    }

    public void unassign(BitSet unwanted) {
        reassign(unwanted, null, 0);
    }

    /** Gives each slot to the later claim, so the order in which claims arrive does not matter. */
    public void accept(Node claimant, Claim claim) {
        observeEpoch(claim.epoch());
        claimant.raiseConfigEpoch(claim.epoch());
        give(slots.wonBy(claim), claimant, claim.epoch());
    }

    /** An administrator's word, which any claim in a later epoch than the owner's overrules. */
    public void decree(BitSet given, Node owner) {
        if (owner.equals(myself)) {
            assignToMyself(given);
        } else {
            give(given, owner, owner.configEpoch());
        }
    }

    /** Whether any slot of the claim has been claimed since, by anyone. */
    public boolean isOutdated(Claim claim) {
        return !slots.claimedAfter(claim).isEmpty();
    }

    /** Whether accepting the claim would move a slot, or renew one. */
    public boolean isNews(Claim claim) {
        return !slots.wonBy(claim).isEmpty();
    }

    /** The slots of the claim that other nodes have claimed since. */
    public IntStream superseded(NodeId claimant, Claim claim) {
        return slots.claimedAfter(claim).stream()
                .filter(slot -> !Objects.requireNonNull(slots.owner(slot)).id().equals(claimant));
    }

    Claim myClaim() {
        return slots.claimOf(myself, myself.configEpoch());
    }

    public long lastVoteEpoch() {
        return lastVoteEpoch;
    }

    public void setLastVoteEpoch(long epoch) {
        lastVoteEpoch = revision.track(lastVoteEpoch, epoch);
    }

    Census census() {
        return census;
    }

    Revision revision() {
        return revision;
    }

    void give(BitSet given, Node owner, long epoch) {
        BitSet lost = reassign(given, owner, epoch);
        if (!lost.isEmpty()) {
            lossListener.accept(lost);
        }
    }

    /** Returns those of the slots that were this node's. */
    private BitSet reassign(BitSet moved, @Nullable Node owner, long epoch) {
        BitSet mine = slots.ownedBy(myself, moved);
        BitSet left = shardPrimary().equals(owner) ? new BitSet() : slots.ownedBy(shardPrimary(), moved);
        slots.assign(moved, owner, epoch);
        if (!left.isEmpty()) {
            leaveListener.accept(left);
        }
        return mine;
    }
}
