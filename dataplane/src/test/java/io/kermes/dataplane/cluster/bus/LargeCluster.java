package io.kermes.dataplane.cluster.bus;

import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.dataplane.cluster.state.Claim;
import io.kermes.dataplane.cluster.state.Node;
import io.kermes.dataplane.memory.HashSlot;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Primaries with a replica each, formed by the operator's commands. Each change runs until every node knows of it. */
final class LargeCluster implements AutoCloseable {
    /** These three are the operator's. */
    private static final long NODE_TIMEOUT_MS = 5000;

    private static final long PASS_MS = 200;
    private static final int MEETS_A_PASS = 8;

    private static final long COMMAND_MS = 2;
    private static final long LIMIT_MS = 60_000;

    private final Simulation world;
    private final List<SimulatedNode> primaries;
    private final List<SimulatedNode> replicas;

    /** Simulated time, and all that was sent in it, routine pings included. */
    record Cost(long ms, Traffic traffic) {}

    LargeCluster(long seed, int shards) {
        world = new Simulation(seed);
        world.nodeTimeoutMs = NODE_TIMEOUT_MS;
        // Real nodes do not tick in step.
        for (int index = 0; index < 2 * shards; index++) {
            world.after(world.random().nextLong(Bus.TICK_MS), world::addNode);
        }
        world.run(Bus.TICK_MS);
        primaries = List.copyOf(world.nodes.subList(0, shards));
        replicas = List.copyOf(world.nodes.subList(shards, 2 * shards));
    }

    Cost meet() {
        return measure(this::introduceStrangers, this::isConnectedToAll);
    }

    /** The operator takes a pass for each shard. Here they follow closely, so that the time is the bus's own. */
    Cost assignSlotsAndReplicas() {
        return measure(
                () -> IntStream.range(0, primaries.size())
                        .forEach(shard -> world.after(shard * COMMAND_MS, () -> found(shard))),
                this::seesEveryShard);
    }

    /** One whole round of pings. */
    Cost rest() {
        long endMs = world.nowMs() + NODE_TIMEOUT_MS / 2 + Bus.TICK_MS;
        return measure(() -> {}, _ -> world.nowMs() >= endMs);
    }

    /** From the moment at which the target takes the offer. */
    Cost moveSlot() {
        SimulatedNode source = primaries.getFirst();
        SimulatedNode target = primaries.get(1);
        return measure(
                () -> {
                    target.state
                            .offers()
                            .takeOver(new Claim(source.state.myself().configEpoch(), Simulation.slots(0, 0)));
                    target.saver.saveEventually(() -> {});
                },
                node -> node.state.slots().owner(0).id().equals(target.id));
    }

    Cost killPrimary() {
        return measure(
                primaries.getLast()::crash,
                node -> node.health.isOk()
                        && node.state.slots().owner(HashSlot.COUNT - 1).id().equals(replicas.getLast().id));
    }

    @Override
    public void close() {
        world.close();
    }

    private void introduceStrangers() {
        for (SimulatedNode node : world.nodes) {
            world.nodes.stream()
                    .filter(other -> node.viewOf(other) == null)
                    .limit(MEETS_A_PASS)
                    .forEach(node::meet);
        }
        if (!world.nodes.stream().allMatch(this::isConnectedToAll)) {
            world.after(PASS_MS, this::introduceStrangers);
        }
    }

    private boolean isConnectedToAll(SimulatedNode node) {
        return node.state.nodes().size() == world.nodes.size()
                && node.bus.membership().peers().stream().allMatch(peer -> !peer.handshake && peer.pongReceivedMs > 0);
    }

    private void found(int shard) {
        SimulatedNode primary = primaries.get(shard);
        primary.state.assignToMyself(Simulation.share(shard, primaries.size()));
        primary.state.bumpEpoch();
        primary.saver.saveEventually(() -> {});
        SimulatedNode replica = replicas.get(shard);
        replica.failover.replicate(replica.viewOf(primary));
    }

    /** What the operator waits for: the roles, the slots, and each primary's latest epoch, which no other shares. */
    private boolean seesEveryShard(SimulatedNode node) {
        Set<Long> epochs = new HashSet<>();
        return node.health.isOk()
                && IntStream.range(0, primaries.size()).allMatch(shard -> {
                    SimulatedNode primary = primaries.get(shard);
                    Node replica = node.viewOf(replicas.get(shard));
                    long epoch = node.viewOf(primary).configEpoch();
                    return primary.id.equals(replica.primaryId())
                            && replica.replicationOffset() > 0
                            && epoch == primary.state.myself().configEpoch()
                            && epochs.add(epoch);
                });
    }

    private Cost measure(Runnable change, Predicate<SimulatedNode> knows) {
        long startMs = world.nowMs();
        Traffic before = world.traffic;
        change.run();
        while (!world.nodes.stream().filter(SimulatedNode::isRunning).allMatch(knows)) {
            assertThat(world.nowMs() - startMs).as("milliseconds to agree").isLessThan(LIMIT_MS);
            world.run(1);
        }
        return new Cost(world.nowMs() - startMs, world.traffic.since(before));
    }
}
