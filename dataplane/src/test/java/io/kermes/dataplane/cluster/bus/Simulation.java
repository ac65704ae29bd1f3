package io.kermes.dataplane.cluster.bus;

import io.kermes.dataplane.cluster.failover.Store;
import io.kermes.dataplane.cluster.state.Claim;
import io.kermes.dataplane.cluster.state.ClusterState;
import io.kermes.dataplane.cluster.state.Node;
import io.kermes.dataplane.cluster.state.NodeId;
import io.kermes.dataplane.cluster.state.NodesConf;
import io.kermes.dataplane.cluster.state.SlotRange;
import io.kermes.dataplane.memory.HashSlot;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** A seeded world of nodes, with a network that delays, breaks and is partitioned. */
final class Simulation implements AutoCloseable {
    static final long NODE_TIMEOUT_MS = 2000;

    final List<SimulatedNode> nodes = new ArrayList<>();

    /** Hosts in here can't reach the others. */
    final Set<SimulatedNode> isolated = new HashSet<>();

    /** Nothing passes from the first of a pair to the second. */
    final Set<List<SimulatedNode>> cuts = new HashSet<>();

    /** What the nodes have sent on the bus. */
    Traffic traffic = Traffic.NONE;

    long nodeTimeoutMs = NODE_TIMEOUT_MS;
    int maxDelayMs = 5;
    double breakChance;
    boolean yields;
    boolean isClustered = true;
    boolean isReplicated;
    boolean syncsEachWrite;
    Store.Options options = new Store.Options(true, 10, 1000, 2000, false, 1);
    Consumer<SimulatedNode> onStart = _ -> {};

    private final RandomGenerator random;
    private final PriorityQueue<Event> events = new PriorityQueue<>();
    private final Map<Long, List<Ownership>> ownershipsByEpoch = new HashMap<>();
    private long nowMs = 1_000_000;
    private long order;
    private int hosts;

    Simulation(long seed) {
        random = new SplittableRandom(seed);
    }

    /** A cluster with the slots dealt evenly, all in epoch zero, whose nodes have each met only the one before. */
    static Simulation formed(long seed, int size) {
        Simulation world = new Simulation(seed);
        for (int index = 0; index < size; index++) {
            SimulatedNode node = world.addNode();
            node.state.assignToMyself(share(index, size));
            if (index > 0) {
                node.meet(world.nodes.get(index - 1));
            }
        }
        world.run(3 * NODE_TIMEOUT_MS);
        return world;
    }

    /** Starts a cluster from its files. The primaries come first, and node {@code i} is of shard {@code i % shards}. */
    void startShards(int shards, int replicasEach) {
        for (int index = 0; index < shards * (1 + replicasEach); index++) {
            nodes.add(new SimulatedNode(this));
            nodes.getLast().seat = Integer.toString(index / shards);
            nodes.getLast().seats = seats(1 + replicasEach);
        }
        for (SimulatedNode node : nodes) {
            ClusterState view = new ClusterState(node.id);
            for (int index = 0; index < nodes.size(); index++) {
                SimulatedNode member = nodes.get(index);
                Node known = member.equals(node) ? view.myself() : view.add(member.id, member.address());
                NodeId primary = nodes.get(index % shards).id;
                known.setShardId(primary);
                if (index < shards) {
                    view.accept(known, new Claim(index + 1, share(index, shards)));
                } else {
                    view.setRole(known, true, primary);
                }
            }
            node.file = NodesConf.format(view);
            node.start(node.ip);
        }
        run(NODE_TIMEOUT_MS + 2 * Bus.TICK_MS);
    }

    static List<String> seats(int count) {
        return IntStream.range(0, count).mapToObj(Integer::toString).toList();
    }

    static BitSet slots(int first, int last) {
        BitSet slots = new BitSet();
        new SlotRange(first, last).addTo(slots);
        return slots;
    }

    static BitSet share(int index, int shares) {
        return slots(index * HashSlot.COUNT / shares, (index + 1) * HashSlot.COUNT / shares - 1);
    }

    SimulatedNode addNode() {
        SimulatedNode node = new SimulatedNode(this);
        nodes.add(node);
        node.start(node.ip);
        return node;
    }

    String newIp() {
        return "host" + ++hosts;
    }

    long nowMs() {
        return nowMs;
    }

    RandomGenerator random() {
        return random;
    }

    <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    void after(long delayMs, Runnable action) {
        events.add(new Event(nowMs + delayMs, order++, action));
    }

    long delayMs() {
        return 1L + random.nextInt(maxDelayMs);
    }

    long diskMs() {
        return delayMs() / 2;
    }

    void run(long durationMs) {
        long endMs = nowMs + durationMs;
        while (!events.isEmpty() && events.peek().timeMs() <= endMs) {
            Event event = events.remove();
            nowMs = event.timeMs();
            event.action().run();
        }
        nowMs = endMs;
    }

    boolean canReach(SimulatedNode from, SimulatedNode to) {
        return isolated.contains(from) == isolated.contains(to)
                && (cuts.isEmpty() || !cuts.contains(List.of(from, to)));
    }

    /** Ends every fault, and starts every node that is down. */
    void heal() {
        isolated.clear();
        cuts.clear();
        breakChance = 0;
        maxDelayMs = 5;
        nodes.forEach(node -> node.skewClock(0, 0));
        nodes.stream().filter(node -> !node.isRunning()).forEach(node -> node.start(node.ip));
        if (isClustered) {
            nodes.forEach(nodes.getFirst()::meet);
        }
    }

    /** A node serves only what it has on disk, so the check for two primaries is made at each write. */
    void noteSaved(SimulatedNode node, Claim claim) {
        if (claim.slots().isEmpty()) {
            return;
        }
        List<Ownership> ownerships = ownershipsByEpoch.computeIfAbsent(claim.epoch(), _ -> new ArrayList<>());
        if (ownerships.stream().anyMatch(other -> !other.node.equals(node) && other.slots.intersects(claim.slots()))) {
            throw new AssertionError("two primaries for a slot in epoch " + claim.epoch());
        }
        ownerships.add(new Ownership(node, claim.slots()));
    }

    @Override
    public void close() {
        nodes.stream().filter(SimulatedNode::isRunning).forEach(SimulatedNode::crash);
    }

    private record Ownership(SimulatedNode node, BitSet slots) {}

    private record Event(long timeMs, long order, Runnable action) implements Comparable<Event> {
        @Override
        public int compareTo(Event other) {
            return timeMs == other.timeMs ? Long.compare(order, other.order) : Long.compare(timeMs, other.timeMs);
        }
    }
}
