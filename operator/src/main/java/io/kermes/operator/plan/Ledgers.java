package io.kermes.operator.plan;

import io.kermes.operator.topology.Ledger;
import io.kermes.operator.topology.Member;
import io.kermes.operator.topology.Node;
import io.kermes.operator.topology.Shard;
import io.kermes.operator.topology.Slots;
import io.kermes.operator.topology.Topology;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Keeps the shards' ledgers in step with their nodes. */
record Ledgers(Topology topology) {
    private static final int MAX_WRITES_PER_STEP = 32;

    /** Writes down new nodes, and slots that reached a node without the operator. */
    Optional<Step> extend() {
        return update(shard -> shard.ledger()
                .withNodeIds(nodeIds(shard))
                .adding(Slots.union(
                        shard.answering().stream().map(member -> member.node().slots()))));
    }

    /** Only for a cluster in {@link Agreement}. */
    Optional<Step> trim() {
        return update(shard -> shard.ledger().withSlots(shard.slots()));
    }

    /** The step that makes this change to the ledgers, unless it changes none. */
    Optional<Step> update(Function<Shard, Ledger> change) {
        Map<Integer, Ledger> changed = topology.shards().stream()
                .filter(shard -> !change.apply(shard).equals(shard.ledger()))
                .limit(MAX_WRITES_PER_STEP)
                .collect(Collectors.toMap(Shard::index, change));
        return changed.isEmpty() ? Optional.empty() : Optional.of(new ShardStep.UpdateLedgers(changed));
    }

    /** A silent member keeps its last id. */
    private static Map<Integer, String> nodeIds(Shard shard) {
        Map<Integer, String> ids = new HashMap<>();
        for (Member<Node> member : shard.members()) {
            member.answer()
                    .map(Node::id)
                    .or(() -> Optional.ofNullable(shard.ledger().nodeIds().get(member.ordinal())))
                    .ifPresent(id -> ids.put(member.ordinal(), id));
        }
        return ids;
    }
}
