package io.kermes.operator.plan;

import io.kermes.operator.topology.Shard;
import io.kermes.operator.topology.Topology;
import java.util.List;
import java.util.Optional;

/** Moves slots towards an even share. It is only for a cluster in {@link Agreement}. */
record Rebalancing(Goal goal, Topology topology) {
    /** A move is never cancelled, so this bounds how long a reversal waits, and what a failure wastes. */
    static final int MAX_SLOTS_PER_MOVE = 1_024;

    Optional<Step> trimLedgers() {
        return Provisioning.updateLedgers(
                topology.shards(), shard -> shard.ledger().withSlots(shard.slots()));
    }

    Optional<Step> move() {
        List<Shard> shards = topology.shards();
        Quotas quotas = Quotas.among(shards.stream().filter(goal::keeps).toList());
        Optional<Shard> source =
                shards.stream().filter(shard -> quotas.excess(shard) > 0).findFirst();
        Optional<Shard> target =
                shards.stream().filter(shard -> quotas.excess(shard) < 0).findFirst();
        if (source.isEmpty() || target.isEmpty()) {
            return Optional.empty();
        }
        int count = Math.min(MAX_SLOTS_PER_MOVE, Math.min(quotas.excess(source.get()), -quotas.excess(target.get())));
        return Optional.of(new Step.MoveSlots(
                source.get(), target.get(), source.get().slots().highest(count)));
    }
}
