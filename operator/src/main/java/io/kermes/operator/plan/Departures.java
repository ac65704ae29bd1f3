package io.kermes.operator.plan;

import io.kermes.operator.topology.Ledger;
import io.kermes.operator.topology.Member;
import io.kermes.operator.topology.Shard;
import io.kermes.operator.topology.Topology;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;

/** Removes the shards that the goal no longer has, once they are empty and clients have had time to notice. */
record Departures(Goal goal, Topology topology, Instant now) {
    /**
     * Outlasts a client's slowest topology refresh. By default Lettuce refreshes once a minute, and a refresh that meets
     * another shard's removal can wait 70 seconds on time-outs.
     */
    static final Duration GRACE = Duration.ofSeconds(90);

    /** Starts the grace period of each drained shard, and calls off that of one which is wanted again. */
    Optional<Step> markDrained() {
        return new Ledgers(topology)
                .update(shard -> shard.ledger()
                        .withDrainedAt(
                                isDrained(shard)
                                        ? Objects.requireNonNullElse(
                                                shard.ledger().drainedAt(), now)
                                        : null));
    }

    Optional<Step> remove() {
        return topology.shards().stream()
                .filter(shard -> isDrained(shard) && graceIsOver(shard.ledger()))
                .findFirst()
                .map(shard -> new ClusterStep.RemoveShard(shard.index()));
    }

    Optional<Step> pending() {
        return topology.shards().stream()
                .filter(shard -> !goal.keeps(shard))
                .findFirst()
                .map(shard -> new Step.Wait(
                        "Draining",
                        isDrained(shard)
                                ? "Shard " + shard.index()
                                        + " is drained, and stays while clients refresh their topology"
                                : "Shard " + shard.index() + " owns no slots, but still holds keys"));
    }

    /** A ledger is emptied only when all nodes agree, so a shard that never started can go without an answer. */
    private boolean isDrained(Shard shard) {
        return !goal.keeps(shard)
                && shard.ledger().slots().isEmpty()
                && shard.answering().stream()
                        .map(Member::node)
                        .allMatch(node -> node.keyCount() == 0 && !node.isMigrating())
                && topology.nodes().stream()
                        .allMatch(node -> node.slotsOf(peer -> shard.ledger().names(peer.id()))
                                .isEmpty());
    }

    private boolean graceIsOver(Ledger ledger) {
        Instant drainedAt = ledger.drainedAt();
        return drainedAt != null && !now.isBefore(drainedAt.plus(GRACE));
    }
}
