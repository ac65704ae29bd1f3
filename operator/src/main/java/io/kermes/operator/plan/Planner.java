package io.kermes.operator.plan;

import io.kermes.operator.topology.Node;
import io.kermes.operator.topology.Topology;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/**
 * Chooses the next step: the first that applies, in a fixed order. Each stage may assume that those before it found
 * nothing to do. Repairs come first, and go ahead around silent shards; slots move only in a cluster that is whole.
 */
public final class Planner {
    private Planner() {}

    public static Step next(Goal goal, Topology topology, Instant now) {
        Provisioning provisioning = new Provisioning(goal, topology);
        Membership membership = new Membership(topology);
        Departures departures = new Departures(goal, topology, now);
        Optional<Step> obstacle = new Agreement(topology).obstacle();
        return membership
                .replaceNode()
                .or(provisioning::extendLedgers)
                .or(provisioning::updateService)
                .or(membership::forget)
                .or(membership::meet)
                .or(new Orphans(goal, topology)::assign)
                .or(provisioning::createShards)
                .or(provisioning::recreateStuckPod)
                .or(departures::markDrained)
                .or(departures::remove)
                .or(() -> obstacle.isEmpty() ? rebalance(goal, topology) : Optional.empty())
                .or(() -> configure(goal, topology))
                .or(() -> obstacle)
                .or(departures::pending)
                .orElseGet(Step.Settled::new);
    }

    private static Optional<Step> rebalance(Goal goal, Topology topology) {
        Rebalancing rebalancing = new Rebalancing(goal, topology);
        return rebalancing.trimLedgers().or(rebalancing::move);
    }

    private static Optional<Step> configure(Goal goal, Topology topology) {
        List<Node> differing = topology.nodes().stream()
                .filter(node ->
                        !node.settings().entrySet().containsAll(goal.settings().entrySet()))
                .toList();
        return differing.isEmpty() ? Optional.empty() : Optional.of(new Step.Configure(differing, goal.settings()));
    }
}
