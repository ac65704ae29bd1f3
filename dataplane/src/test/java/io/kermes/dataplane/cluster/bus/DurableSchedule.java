package io.kermes.dataplane.cluster.bus;

import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.dataplane.cluster.failover.Store;
import io.kermes.dataplane.replication.quorum.Admission;
import io.kermes.dataplane.replication.quorum.Quorum;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One seeded run: clients read and write wherever a node lets them, through random faults. If copies forget only while
 * their shard is whole, it must serve again after healing. Whatever they forget, it must never serve without a write.
 */
final class DurableSchedule {
    private static final int STEPS = 24;
    private static final int MAX_STEP_MS = 1200;
    private static final int MAX_THINKING_MS = 120;
    private static final long SETTLING_STEP_MS = 500;
    private static final long MAX_HEALING_MS = 30 * Simulation.NODE_TIMEOUT_MS;

    final List<ClientHistory> histories;

    private final Simulation world;
    private final RandomGenerator random;
    private final Meddler meddler;
    private final int shards;
    private final boolean isReckless;
    private boolean mayStayDown;

    /** A world that is not clustered is one shard, under a {@link Meddler}. */
    DurableSchedule(Simulation world) {
        this.world = world;
        this.random = world.random();
        this.meddler = new Meddler(world);
        this.shards = world.isClustered ? world.pick(List.of(1, 3, 3)) : 1;
        this.isReckless = random.nextInt(3) == 0;
        this.histories = Stream.generate(ClientHistory::new).limit(shards).toList();
    }

    void play() {
        world.yields = random.nextBoolean();
        world.syncsEachWrite = random.nextBoolean();
        world.options = new Store.Options(true, 10, 1000, 2000, false, 1);
        world.startShards(shards, world.pick(shards > 1 ? List.of(1, 2, 2) : List.of(1, 2, 2, 3, 4)));
        assertThat(settle()).as("the founding").isTrue();
        IntStream.range(0, shards).forEach(this::runClients);

        world.maxDelayMs = world.pick(List.of(5, 50, 300));
        world.breakChance = world.pick(List.of(0.0, 0.0005, 0.005));
        Faults faults = new Faults(world, this::restart);
        for (int step = 0; step < STEPS; step++) {
            disturb(faults);
            world.run(random.nextInt(MAX_STEP_MS));
        }

        world.nodes.stream().filter(node -> !node.isRunning()).forEach(this::restart);
        world.nodes.forEach(node -> node.seats = Simulation.seats(world.nodes.size() / shards));
        world.heal();
        assertThat(settle() || mayStayDown)
                .as("whether all shards serve after healing")
                .isTrue();
        world.run(SETTLING_STEP_MS);
    }

    void requireNothingLost() {
        IntStream.range(0, shards)
                .forEach(shard -> copies(shard)
                        .filter(this::leads)
                        .forEach(primary -> histories.get(shard).requireAllIn(primary.store.data)));
    }

    void requireLinearizable() {
        histories.forEach(ClientHistory::requireLinearizable);
    }

    private void disturb(Faults faults) {
        SimulatedNode node = world.pick(world.nodes);
        int choice = random.nextInt(20);
        if (choice == 0 && (world.syncsEachWrite || isReckless)) {
            node.log("Is killed with its whole shard");
            List<SimulatedNode> all = copies(shardOf(node)).toList();
            all.stream().filter(SimulatedNode::isRunning).forEach(SimulatedNode::crash);
            all.forEach(this::restart);
        } else if (choice == 1 && node.isAwake() && !node.store.isLoading()) {
            node.log("Is stopped in good order");
            node.store.save();
            node.pledge = quorumOf(node).lastPledge();
            node.crash();
            node.start(node.ip);
        } else if (choice < 10 && !world.isClustered) {
            meddler.meddle();
        } else {
            faults.disturb(node);
        }
        if (!world.syncsEachWrite && node.isRunning() && random.nextBoolean()) {
            node.store.save();
        }
    }

    /** Seat 0 keeps its pledge: if no trace of a shard is left, nothing tells it from a new one. */
    private void restart(SimulatedNode node) {
        boolean othersAreWhole = copies(shardOf(node))
                .filter(other -> !other.equals(node))
                .allMatch(other -> other.isRunning() && isEnrolledEverywhere(other));
        boolean losesFiles = (isReckless || othersAreWhole) && random.nextInt(3) == 0;
        if (losesFiles) {
            node.savedData = SimulatedStore.Saved.NOTHING;
            node.pledge = node.seat.equals("0") || random.nextBoolean() ? node.pledge : null;
        }
        mayStayDown |= !othersAreWhole && (losesFiles || !world.syncsEachWrite);
        node.log("Restarts with " + node.savedData.notes() + (node.pledge == null ? " and no pledge" : ""));
        node.start(world.isClustered && random.nextInt(4) == 0 ? world.newIp() : node.ip);
    }

    /** Whether every copy of its shard has the same final roster, which names it. */
    private boolean isEnrolledEverywhere(SimulatedNode node) {
        return !world.isReplicated
                || (quorumOf(node).isMember()
                        && quorumOf(node).roster().former().isEmpty()
                        && copies(shardOf(node))
                                .allMatch(other -> quorumOf(node)
                                        .roster()
                                        .equals(quorumOf(other).roster())));
    }

    private void runClients(int shard) {
        ClientHistory history = histories.get(shard);
        for (SimulatedNode node :
                copies(shard).filter(_ -> random.nextBoolean()).toList()) {
            int key = random.nextInt(Entry.KEYS);
            if (node.takesWrites() && random.nextBoolean()) {
                history.write(node.store, key);
            } else if (node.takesWrites()) {
                history.read(node.store, key);
            } else if (servesAsReplica(node)) {
                history.readAtReplica(node.store, key);
            }
        }
        world.after(1 + random.nextInt(MAX_THINKING_MS), () -> runClients(shard));
    }

    private boolean settle() {
        long deadlineMs = world.nowMs() + (mayStayDown ? MAX_HEALING_MS / 4 : MAX_HEALING_MS);
        while (world.nowMs() < deadlineMs) {
            if (!world.isClustered) {
                meddler.repair();
            }
            world.run(SETTLING_STEP_MS);
            if (IntStream.range(0, shards).allMatch(this::isSettled)) {
                return true;
            }
        }
        return false;
    }

    private boolean isSettled(int shard) {
        List<SimulatedNode> primaries =
                copies(shard).filter(SimulatedNode::takesWrites).toList();
        return primaries.size() == 1
                && (!world.isReplicated
                        || quorumOf(primaries.getFirst()).leader().isSettled());
    }

    /** A primary that has been replaced may not know it yet. */
    private boolean leads(SimulatedNode node) {
        return node.takesWrites() && isSettled(shardOf(node));
    }

    private boolean servesAsReplica(SimulatedNode node) {
        return world.isReplicated
                && node.isAwake()
                && node.store.replicator().isReplica()
                && quorumOf(node).admission() == Admission.RUN;
    }

    private Stream<SimulatedNode> copies(int shard) {
        return world.nodes.stream().filter(node -> shardOf(node) == shard);
    }

    private int shardOf(SimulatedNode node) {
        return world.nodes.indexOf(node) % shards;
    }

    private static Quorum quorumOf(SimulatedNode node) {
        return node.store.replicator().quorum();
    }
}
