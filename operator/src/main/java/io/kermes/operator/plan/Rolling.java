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
    /** An outdated primary with no replica gets one for the while. */
    static int podsNeededBy(Member<Node> primary) {
        return primary.is(PodState::outdated) ? 2 : 1;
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
        return Optional.of(
                replicas.isEmpty()
                        ? new ShardStep.ScaleShard(shard.index(), podsNeededBy(primary))
                        : new ShardStep.HandOver(primary, replicas.getFirst(), "as the former has an earlier spec"));
    }
}
