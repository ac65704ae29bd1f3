package io.kermes.dataplane.cluster.bus;

import io.kermes.dataplane.net.Endpoint;
import io.kermes.dataplane.replication.protocol.Follower;
import io.kermes.dataplane.replication.protocol.Replicator;
import io.kermes.dataplane.replication.protocol.Standing;
import java.util.Comparator;
import java.util.List;

/** Gives roles to servers that are in no cluster: at random, which is worse than any sentinel, operator or user. */
final class Meddler {
    private final Simulation world;

    Meddler(Simulation world) {
        this.world = world;
    }

    void meddle() {
        SimulatedNode nominee = world.pick(world.nodes);
        switch (world.random().nextInt(5)) {
            case 0 -> appoint(nominee, someNodes());
            case 1 -> appoint(nominee, world.nodes);
            case 2 -> appoint(best(), world.nodes);
            case 3 -> someNodes().forEach(node -> point(node, nominee));
            default -> {
                List<String> seats = Simulation.seats(world.random().nextInt(2, world.nodes.size() + 1));
                (world.random().nextBoolean() ? world.nodes : someNodes()).forEach(node -> node.seats = seats);
            }
        }
    }

    /** As a sentinel would: it keeps a primary that is not behind, and else promotes the copy that has most. */
    void repair() {
        SimulatedNode best = best();
        appoint(
                world.nodes.stream()
                        .filter(node -> !replicatorOf(node).isReplica())
                        .filter(node -> replicatorOf(node).standing() != Standing.BEHIND)
                        .filter(node -> termOf(node) == termOf(best))
                        .findFirst()
                        .orElse(best),
                world.nodes);
    }

    private SimulatedNode best() {
        return world.nodes.stream()
                .max(Comparator.comparingLong(Meddler::termOf)
                        .thenComparingLong(node ->
                                node.isRunning() ? replicatorOf(node).history().offset() : 0))
                .orElseThrow();
    }

    private static void appoint(SimulatedNode nominee, List<SimulatedNode> followers) {
        order(nominee, () -> replicatorOf(nominee).lead());
        followers.forEach(node -> point(node, nominee));
    }

    private static void point(SimulatedNode node, SimulatedNode primary) {
        if (!node.equals(primary)) {
            order(node, () -> replicatorOf(node).follow(new Follower.Primary(new Endpoint(primary.ip, 6379), "")));
        }
    }

    /** A server that is loading refuses. */
    private static void order(SimulatedNode node, Runnable order) {
        node.after(0, () -> {
            if (!node.store.isLoading()) {
                order.run();
            }
        });
    }

    private List<SimulatedNode> someNodes() {
        return world.nodes.stream().filter(_ -> world.random().nextBoolean()).toList();
    }

    private static long termOf(SimulatedNode node) {
        return node.isRunning() ? replicatorOf(node).history().term() : -1;
    }

    private static Replicator replicatorOf(SimulatedNode node) {
        return node.store.replicator();
    }
}
