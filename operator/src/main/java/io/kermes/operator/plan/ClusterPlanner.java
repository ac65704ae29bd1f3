package io.kermes.operator.plan;

import io.kermes.operator.topology.Topology;
import java.time.Instant;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Chooses a cluster's next step: repair comes before scaling, and scaling before rolling. Each stage may assume that
 * those before it found nothing to do. Repairs go ahead around silent shards; slots move, and healthy pods restart,
 * only in a cluster that is whole.
 */
public final class ClusterPlanner {
    private final Goal goal;
    private final Topology topology;
    private final Departures departures;
    private final Shards shards;

    private ClusterPlanner(Goal goal, Topology topology, Instant now) {
        this.goal = goal;
        this.topology = topology;
        this.departures = new Departures(goal, topology, now);
        this.shards = new Shards(goal, topology);
    }

    public static Step next(Goal goal, Topology topology, Instant now) {
        return new ClusterPlanner(goal, topology, now).next();
    }

    private Step next() {
        return new Ledgers(topology)
                .extend()
                .or(new Losses(goal, topology)::account)
                .or(this::repair)
                .or(departures::markDrained)
                .or(departures::remove)
                .or(shards::configure)
                .or(() -> topology.isMigrating() ? Optional.empty() : shards.shrinkOrStepDown())
                .or(new Losses(goal, topology)::stalledWithoutSlots)
                .or(new Agreement(goal, topology)::obstacle)
                .or(new Ledgers(topology)::trim)
                .or(new Rebalancing(goal, topology)::move)
                .or(new Rolling(goal, topology)::next)
                .or(departures::pending)
                .orElseGet(Step.Settled::new);
    }

    private Optional<Step> repair() {
        Membership membership = new Membership(topology);
        Succession succession = new Succession(topology);
        return Step.allOf(Stream.of(
                        topology.silent().stream().flatMap(shard -> succession.takeOver(shard).stream()),
                        membership.meet().stream(),
                        shards.repairs(),
                        new Orphans(goal, topology).assign(),
                        membership.forget(),
                        topology.answering().stream().flatMap(membership::attach))
                .flatMap(steps -> steps));
    }
}
