package io.kermes.operator.plan;

import io.kermes.operator.topology.Shard;
import io.kermes.operator.topology.Topology;
import java.util.List;
import java.util.Optional;

/** Moves slots towards an even share. It is only for a cluster in {@link Agreement}. */
record Rebalancing(Goal goal, Topology topology) {
    /** A move is never cancelled, so this bounds how long a reversal waits, and what a failure wastes. */
    static final int MAX_SLOTS_PER_MOVE = 1_024;

    /** Keys do not spread quite evenly, and a move needs buffers. */
    private static final int MAX_FILL_PERCENT = 90;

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
        long bytesEach =
                shards.stream().mapToLong(shard -> shard.node().usedBytes()).sum() / goal.shards();
        if (!goal.keeps(source.get()) && goal.maxBytes() > 0 && bytesEach > goal.maxBytes() / 100 * MAX_FILL_PERCENT) {
            return Optional.of(new Step.Blocked(
                    "WouldNotFit",
                    "%d shards would each hold about %d MiB, which is over %d%% of their maxmemory of %d MiB"
                            .formatted(goal.shards(), bytesEach >> 20, MAX_FILL_PERCENT, goal.maxBytes() >> 20)));
        }
        int count = Math.min(MAX_SLOTS_PER_MOVE, Math.min(quotas.excess(source.get()), -quotas.excess(target.get())));
        return Optional.of(new ClusterStep.MoveSlots(
                source.get(), target.get(), source.get().slots().highest(count)));
    }
}
