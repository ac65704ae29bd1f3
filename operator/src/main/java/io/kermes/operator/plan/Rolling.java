package io.kermes.operator.plan;

import io.kermes.operator.topology.Member;
import io.kermes.operator.topology.Node;
import io.kermes.operator.topology.PodState;
import io.kermes.operator.topology.Shard;
import io.kermes.operator.topology.Topology;
import java.util.List;
import java.util.Optional;

/**
 * Restarts outdated pods one at a time: a shard's replicas, and then its primary, once that has handed over. It is only
 * for a resource that is whole, so a pod that does not come back and sync stops it.
 */
record Rolling(Goal goal, Topology topology) {
    /** The fewest copies of which a majority is left while one restarts. */
    private static final int COPIES_TO_SPARE_ONE = 3;

    /** A shard that cannot serve with a pod away gets one more for the while. It must have a primary. */
    static int podsNeededBy(Shard shard) {
        if (!shard.node().consensus().isOn()) {
            return shard.primary().orElseThrow().is(PodState::outdated) ? 2 : 1;
        }
        boolean restartsAny = shard.members().stream()
                .anyMatch(member -> member.ordinal() < COPIES_TO_SPARE_ONE - 1 && member.is(PodState::outdated));
        return restartsAny ? COPIES_TO_SPARE_ONE : 1;
    }

    Optional<Step> next() {
        return topology.shards().stream()
                .filter(goal::keeps)
                .flatMap(shard -> next(shard).stream())
                .findFirst()
                .or(this::unmetRequest);
    }

    private Optional<Step> unmetRequest() {
        return topology.members().stream()
                .filter(member -> goal.replicas() == 0 && member.is(PodState::askedToStepDown))
                .findFirst()
                .map(member -> new Step.Blocked(
                        "NoReplica", member.podName() + " was asked to step down, and has no replica"));
    }

    private static Optional<Step> next(Shard shard) {
        if (shard.size() < podsNeededBy(shard)) {
            return Optional.of(new ShardStep.ScaleShard(shard.index(), podsNeededBy(shard)));
        }
        Member<Node> primary = shard.primary().orElseThrow();
        List<Member<Node>> replicas = shard.replicasInStep();
        Optional<Member<Node>> outdated = replicas.stream()
                .filter(replica -> replica.is(PodState::outdated))
                .findFirst();
        if (outdated.isPresent()) {
            return Optional.of(new ShardStep.RestartPod(outdated.get().podName(), "a replica with an earlier spec"));
        }
        if (!primary.is(PodState::outdated)) {
            return Optional.empty();
        }
        return Optional.of(new ShardStep.HandOver(primary, replicas.getFirst(), "as the former has an earlier spec"));
    }
}
