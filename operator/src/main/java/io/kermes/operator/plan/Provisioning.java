package io.kermes.operator.plan;

import io.kermes.operator.topology.Ledger;
import io.kermes.operator.topology.Shard;
import io.kermes.operator.topology.Topology;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Keeps the Kubernetes side in step with the goal and with the nodes. */
record Provisioning(Goal goal, Topology topology) {
    private static final int MAX_WRITES_PER_STEP = 32;

    Optional<Step> createShards() {
        Set<Integer> present = topology.shards().stream().map(Shard::index).collect(Collectors.toSet());
        List<Integer> missing = IntStream.range(0, goal.shards())
                .boxed()
                .filter(index ->
                        !present.contains(index) && !topology.terminating().contains(index))
                .limit(MAX_WRITES_PER_STEP)
                .toList();
        return missing.isEmpty() ? Optional.empty() : Optional.of(new Step.CreateShards(missing));
    }

    Optional<Step> recreateStuckPod() {
        return topology.silent().stream()
                .filter(shard -> goal.keeps(shard) && shard.ledger().equals(Ledger.BLANK))
                .flatMap(shard -> shard.pod().stream())
                .filter(pod -> pod.outdated() && pod.address() == null)
                .findFirst()
                .map(pod -> new Step.RecreatePod(pod.name()));
    }

    /** Writes down new nodes, and slots that reached a node without the operator. */
    Optional<Step> extendLedgers() {
        return updateLedgers(
                topology.answering(),
                shard -> shard.ledger().withNodeId(shard.node().id()).adding(shard.slots()));
    }

    Optional<Step> updateService() {
        Map<String, Boolean> changes = topology.shards().stream()
                .filter(shard -> belongsInService(shard) != shard.isInService())
                .limit(MAX_WRITES_PER_STEP)
                .collect(Collectors.toMap(shard -> shard.pod().orElseThrow().name(), Provisioning::belongsInService));
        return changes.isEmpty() ? Optional.empty() : Optional.of(new Step.UpdateService(changes));
    }

    /** The step that makes this change to the ledgers, unless it changes none. */
    static Optional<Step> updateLedgers(List<Shard> shards, Function<Shard, Ledger> change) {
        Map<Integer, Ledger> changed = shards.stream()
                .filter(shard -> !change.apply(shard).equals(shard.ledger()))
                .limit(MAX_WRITES_PER_STEP)
                .collect(Collectors.toMap(Shard::index, change));
        return changed.isEmpty() ? Optional.empty() : Optional.of(new Step.UpdateLedgers(changed));
    }

    // One missed answer is no reason to take a node away from clients: readiness does that.
    private static boolean belongsInService(Shard shard) {
        return !shard.slots().isEmpty() && (!shard.isSilent() || shard.isInService());
    }
}
