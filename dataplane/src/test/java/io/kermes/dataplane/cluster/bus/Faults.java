package io.kermes.dataplane.cluster.bus;

import java.util.List;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;

/** What can befall a simulated node. */
final class Faults {
    private static final int OF_ANY_NODE = 8;
    private static final int OF_A_CLUSTER = 12;

    private final Simulation world;
    private final RandomGenerator random;
    private final Consumer<SimulatedNode> restart;

    Faults(Simulation world, Consumer<SimulatedNode> restart) {
        this.world = world;
        this.random = world.random();
        this.restart = restart;
    }

    void disturb(SimulatedNode node) {
        if (!node.isRunning()) {
            restart.accept(node);
            return;
        }
        int fault = random.nextInt(world.isClustered ? OF_A_CLUSTER : OF_ANY_NODE);
        node.log("Meets fault " + fault);
        switch (fault) {
            case 0 -> node.crash();
            case 1, 2 -> {
                node.crash();
                restart.accept(node);
            }
            case 3 -> world.isolated.add(node);
            case 4 ->
                world.nodes.stream()
                        .filter(_ -> random.nextBoolean())
                        .forEach(other ->
                                world.cuts.add(random.nextBoolean() ? List.of(node, other) : List.of(other, node)));
            case 5 -> {
                world.isolated.clear();
                world.cuts.clear();
            }
            case 6 -> node.pause(random.nextLong(3 * Simulation.NODE_TIMEOUT_MS));
            case 7 -> node.skewClock(random.nextLong(3 * Simulation.NODE_TIMEOUT_MS), random.nextDouble(-0.3, 0.3));
            case 8 ->
                world.nodes.stream()
                        .filter(other -> other.isRunning()
                                && other.id.equals(node.state.shardPrimary().id()))
                        .forEach(SimulatedNode::crash);
            case 9 ->
                world.nodes.stream()
                        .filter(other ->
                                other.isRunning() && other.state.myself().sharesShardWith(node.state.myself()))
                        .forEach(rival -> failOver(rival, true));
            case 10 -> failOver(node, false);
            default -> node.after(0, () -> node.failover.handOver(() -> {}));
        }
    }

    private static void failOver(SimulatedNode node, boolean forced) {
        node.after(0, () -> {
            if (node.state.myself().isReplica()) {
                node.failover.failOver(forced);
            }
        });
    }
}
