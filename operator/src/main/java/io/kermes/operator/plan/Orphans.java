package io.kermes.operator.plan;

import io.kermes.operator.topology.Node;
import io.kermes.operator.topology.Peer;
import io.kermes.operator.topology.Shard;
import io.kermes.operator.topology.Slots;
import io.kermes.operator.topology.Topology;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Finds owners for slots that have none: all of them in a new cluster, and those of a forgotten node. A slot that a
 * silent shard may own is left alone, since a second owner would make the first drop its keys.
 */
record Orphans(Goal goal, Topology topology) {
    Stream<Step> assign() {
        return topology.isMigrating() ? Stream.empty() : Stream.concat(returnToShard().stream(), share().stream());
    }

    private Optional<Step> returnToShard() {
        return topology.answering().stream()
                .filter(shard -> !shard.isLost()
                        && !shard.ledger().slots().equals(shard.slots())
                        && (shard.slots().isEmpty() || shard.node().isAppointed()))
                .map(shard -> new ClusterStep.ReplaceNode(shard, reclaimable(shard)))
                .filter(step -> !step.slots().isEmpty() && isConnected(step.shard()))
                .findFirst()
                .map(Step.class::cast);
    }

    /** Slots in the shard's ledger that it does not claim, and that nobody believes to be another's. */
    private Slots reclaimable(Shard shard) {
        String id = shard.node().id();
        Slots elsewhere = believedOwned(peer -> !peer.id().equals(id));
        return shard.ledger().slots().minus(shard.slots()).minus(elsewhere).minus(inLedgers(topology.silent()));
    }

    private Optional<Step> share() {
        Slots recorded = inLedgers(topology.shards());
        Slots free = Slots.ALL.minus(recorded).minus(believedOwned(peer -> true));
        List<Shard> takers = topology.answering().stream()
                .filter(goal::keeps)
                .filter(this::isConnected)
                .toList();
        // A new cluster waits for all its shards, so that no slot has to move afterwards.
        if (free.isEmpty() || takers.size() < (recorded.isEmpty() ? goal.shards() : 1)) {
            return Optional.empty();
        }
        // A shard that misses one answer keeps its share, or that would have to be moved back to it.
        Quotas quotas =
                Quotas.among(topology.shards().stream().filter(goal::keeps).toList());
        return takers.stream()
                .filter(shard -> quotas.excess(shard) < 0)
                .findFirst()
                .map(shard -> new ClusterStep.AssignSlots(shard, free.lowest(-quotas.excess(shard))));
    }

    /** A node gets slots, and with them clients, only once it can redirect to the others and they to it. */
    private boolean isConnected(Shard shard) {
        Node node = shard.node();
        return topology.nodes().stream()
                .allMatch(other -> other.peer(node.id()).isPresent()
                        && node.peer(other.id()).isPresent());
    }

    private Slots believedOwned(Predicate<Peer> owners) {
        return Slots.union(topology.nodes().stream().map(node -> node.slotsOf(owners)));
    }

    private static Slots inLedgers(List<Shard> shards) {
        return Slots.union(shards.stream().map(shard -> shard.ledger().slots()));
    }
}
