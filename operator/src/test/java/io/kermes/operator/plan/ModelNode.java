package io.kermes.operator.plan;

import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.operator.topology.Address;
import io.kermes.operator.topology.ClusterView;
import io.kermes.operator.topology.Migration;
import io.kermes.operator.topology.Node;
import io.kermes.operator.topology.Replication;
import io.kermes.operator.topology.Slots;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A cluster's node, as docs/cluster-failover.md and docs/slot-migration.md have it. */
final class ModelNode extends ModelServer {
    private static final int VALIDITY_SECONDS = 60;

    final String id;
    final ModelBus bus;

    /** Null on a primary. */
    ModelNode primary;

    private final ClusterSimulation cluster;
    private String shardId;
    private boolean wasForgotten;
    private long epoch;
    private Export export;

    /** A manual failover that it has been asked for. */
    private Bid bid;

    private record Export(ModelNode target, Slots slots) {}

    private record Bid(ModelNode against, boolean forced) {}

    ModelNode(ModelKubernetes world, ClusterSimulation cluster) {
        super(world);
        this.cluster = cluster;
        this.epoch = world.nextNumber();
        this.id = "node-" + epoch;
        this.shardId = id;
        this.bus = new ModelBus(this);
    }

    Slots slots() {
        return isReplica() ? Slots.NONE : bus.table.of(this);
    }

    ModelBus.Heard heartbeat() {
        return new ModelBus.Heard(pod.address, primary, epoch, world.seconds);
    }

    @Override
    Address primaryAddress() {
        return primary == null ? null : bus.known.get(primary).address();
    }

    @Override
    Optional<ModelNode> upstream() {
        return Optional.ofNullable(primary).filter(bus::reaches);
    }

    @Override
    boolean serves() {
        return leads() && roster.allowsService() && !cluster.table.of(this).isEmpty();
    }

    @Override
    void handOverTo(ModelServer replica) {
        ModelNode heir = (ModelNode) replica;
        if (heir.hasVotes()) {
            heir.copy(this);
            heir.promote();
            bus.hear(heir);
            follow(heir);
        }
    }

    @Override
    void start() {
        super.start();
        bus.restart();
        export = null;
        bid = null;
    }

    @Override
    void tick() {
        bus.gossip();
        followSuccessor();
        super.tick();
        if (isReplica()) {
            stand();
        } else if (!leads()) {
            settleDoubt();
        }
        if (export != null && world.soon()) {
            finishExport();
        }
    }

    @Override
    Node answer() {
        List<Migration> migrations = export == null ? List.of() : List.of(new Migration(true, "replicating", 0, ""));
        return answer(
                new ClusterView(id, bus.peers(), isReplica() || leads() || slots().isEmpty(), migrations),
                slots().size() * BYTES_PER_SLOT);
    }

    @Override
    void execute(List<String> words) {
        switch (words.get(1)) {
            case "MEET" -> world.at(addressAt(words, 2)).ifPresent(other -> bus.meet((ModelNode) other));
            case "FORGET" -> forget(known(words.get(2)));
            case "REPLICATE" -> replicate(known(words.get(2)));
            case "FAILOVER" -> failOver(words.getLast());
            case "ADDSLOTSRANGE" -> addSlots(ranges(words.subList(2, words.size())));
            case "BUMPEPOCH" -> epoch = world.nextNumber();
            case "MIGRATESLOTS" -> startExport(known(words.getLast()), ranges(words.subList(3, words.size() - 2)));
            default -> super.execute(words);
        }
    }

    private void forget(ModelNode other) {
        refuseUnless(!other.equals(primary), "Can't forget my master!");
        // One that was forgotten on a retained volume may be back with keys before the operator has seen it.
        if (!other.wasForgotten || other.answers()) {
            assertThat(other.pod.set.copies())
                    .as("copies of the keys, when %s is forgotten", other.id)
                    .doesNotContain(other);
        }
        other.wasForgotten = true;
        bus.forget(other);
    }

    private void replicate(ModelNode other) {
        refuseUnless(bus.known.get(other).primary() == null, "I can only replicate a master");
        refuseUnless(isReplica() || (slots().isEmpty() && !hasKeys), "The node must be empty");
        assertThat(other.pod.set).isEqualTo(pod.set);
        // A full sync would give it a term, with which it would no longer wait for a replica that has failed.
        assertThat(other.term == 0
                        && !other.slots().isEmpty()
                        && pod.set.copies().stream().anyMatch(copy -> !copy.answers()))
                .as("%s is made to follow an emptied primary", pod.name())
                .isFalse();
        follow(other);
    }

    private void failOver(String option) {
        refuseUnless(isReplica(), "Not a replica");
        if (option.equals("TAKEOVER")) {
            assertThat(primary.answers() && primary.serves())
                    .as("%s unseats a primary that serves", pod.name())
                    .isFalse();
            promote();
        } else {
            bid = new Bid(primary, option.equals("FORCE"));
        }
    }

    private void addSlots(Slots slots) {
        refuseUnless(!isReplica(), "A replica can't be given slots");
        bus.table
                .owners()
                .forEach((owner, owned) -> refuseUnless(
                        !bus.knows(owner) || owned.sharedWith(slots).isEmpty(), "Slot is already busy"));
        cluster.table.owners().forEach((owner, owned) -> {
            if (!owned.sharedWith(slots).isEmpty() && !owner.pod.set.equals(pod.set)) {
                assertThat(owner.pod.set.copies())
                        .as("copies of the keys of slots given to %s", pod.name())
                        .isEmpty();
            }
        });
        assertInLedger(slots);
        claim(slots);
    }

    private void startExport(ModelNode target, Slots slots) {
        assertThat(export).isNull();
        assertThat(slots.size()).isBetween(1, Rebalancing.MAX_SLOTS_PER_MOVE);
        assertThat(slots.minus(slots())).as("exported slots of other nodes").isEqualTo(Slots.NONE);
        target.assertInLedger(slots);
        export = new Export(target, slots);
    }

    private void assertInLedger(Slots slots) {
        assertThat(pod.set.ledger.names(id)).as("the ledger names %s", id).isTrue();
        assertThat(slots.minus(pod.set.ledger.slots()))
                .as("slots that the ledger lacks")
                .isEqualTo(Slots.NONE);
    }

    private void finishExport() {
        ModelNode target = export.target;
        if (serves()
                && bus.reaches(target)
                && target.roster.allowsService()
                && (target.serves() || (!target.isReplica() && target.pod.set.lineage == 0))) {
            target.claim(export.slots);
            target.takeWrites();
            bus.hear(target);
            cluster.slotsMoved += export.slots.size();
            if (slots().isEmpty()) {
                hasKeys = false;
                pod.set.lineage = 0;
            }
        }
        export = null;
    }

    private void stand() {
        Bid asked = bid != null && bid.against.equals(primary) ? bid : null;
        bid = null;
        boolean isFresh =
                !roster.answer().isOutsider() && term > 0 && levelAt >= 0 && world.seconds - levelAt < VALIDITY_SECONDS;
        if (asked != null && !asked.forced && linkUp && primary.serves()) {
            primary.handOverTo(this);
        } else if (((asked != null && asked.forced) || (isFresh && bus.hasFailed(primary) && isBestPlaced()))
                && hasVotes()) {
            promote();
        }
    }

    private boolean isBestPlaced() {
        return pod.set.answeringServers().stream()
                .noneMatch(rival -> rival.isReplica() && rival.levelAt >= 0 && BY_PROGRESS.compare(rival, this) > 0);
    }

    private boolean hasVotes() {
        return !cluster.table.of(primary).isEmpty()
                && bus.isMajority(voter -> voter.bus.knows(primary) && voter.bus.knows(this));
    }

    private void promote() {
        Slots inherited = cluster.table.of(primary);
        primary = null;
        lead();
        claim(inherited);
    }

    private void claim(Slots slots) {
        boolean wasSlotless = slots().isEmpty();
        int newEpoch = world.nextNumber();
        epoch = newEpoch;
        cluster.table = cluster.table.giving(slots, this, newEpoch);
        bus.table = cluster.table;
        if (wasSlotless && !leads()) {
            lead();
        }
    }

    private void settleDoubt() {
        List<ModelNode> replicas = bus.known.keySet().stream()
                .filter(peer -> equals(bus.known.get(peer).primary()))
                .toList();
        if (slots().isEmpty()) {
            if (!replicas.isEmpty()) {
                lead();
            }
        } else if (replicas.stream()
                .allMatch(replica ->
                        (term > 0 && bus.hasFailed(replica)) || (bus.reaches(replica) && replica.term == 0))) {
            lead();
        } else if (standing == Replication.Standing.BEHIND) {
            callers().stream()
                    .max(BY_PROGRESS)
                    .filter(best -> best.term > 0)
                    .ifPresent(best -> ((ModelNode) best).bid = new Bid(this, true));
        }
    }

    /** A node that has never been in the shard does not take the shard's owner for its own primary. */
    private void followSuccessor() {
        ModelNode leader = isReplica() ? primary : this;
        if (!bus.table.of(leader).isEmpty()) {
            return;
        }
        ModelNode above = isReplica() ? bus.known.get(primary).primary() : null;
        bus.table.owners().keySet().stream()
                .filter(owner -> bus.known.containsKey(owner) && owner.shardId.equals(shardId))
                .findFirst()
                .or(() -> Optional.ofNullable(above)
                        .filter(node -> bus.known.containsKey(node)
                                && bus.known.get(node).primary() == null))
                .ifPresent(this::follow);
    }

    private void follow(ModelNode other) {
        if (!other.shardId.equals(shardId)) {
            wipe();
            shardId = other.shardId;
        }
        primary = other;
        export = null;
        beginFollowing();
    }

    private ModelNode known(String nodeId) {
        return bus.known.keySet().stream()
                .filter(node -> node.id.equals(nodeId))
                .findFirst()
                .orElseThrow(() -> new CutShort("Unknown node " + nodeId));
    }

    private static Slots ranges(List<String> ends) {
        return Slots.union(IntStream.range(0, ends.size() / 2)
                .mapToObj(i -> Slots.range(Integer.parseInt(ends.get(2 * i)), Integer.parseInt(ends.get(2 * i + 1)))));
    }
}
