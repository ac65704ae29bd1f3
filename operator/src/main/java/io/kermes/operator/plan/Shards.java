package io.kermes.operator.plan;

import io.kermes.operator.manifest.Labels;
import io.kermes.operator.topology.Member;
import io.kermes.operator.topology.Node;
import io.kermes.operator.topology.PodState;
import io.kermes.operator.topology.Shard;
import io.kermes.operator.topology.Topology;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What both kinds of resource do for their servers' pods: create them, label them, configure them and thin them out. */
record Shards(Goal goal, Topology topology) {
    private static final int MAX_SHARDS_PER_STEP = 32;

    /** None of these can cost a copy that is of use. */
    Stream<Step> repairs() {
        return Stream.of(
                        label().stream(),
                        create().stream(),
                        topology.shards().stream().flatMap(this::repairsOf),
                        new Losses(goal, topology).accept())
                .flatMap(steps -> steps);
    }

    Optional<Step> configure() {
        Map<Node, Map<String, String>> changesByNode = new LinkedHashMap<>();
        for (Shard shard : topology.shards()) {
            for (Member<Node> member :
                    shard.members().stream().filter(Member::isUp).toList()) {
                Map<String, String> changes = new Seating(goal, shard).settingsOf(member);
                changes.entrySet().removeAll(member.node().settings().entrySet());
                if (!changes.isEmpty()) {
                    changesByNode.put(member.node(), changes);
                }
            }
        }
        return changesByNode.isEmpty() ? Optional.empty() : Optional.of(new ShardStep.Configure(changesByNode));
    }

    /** Each needs only its own shard to have a primary. */
    Optional<Step> shrinkOrStepDown() {
        return Step.allOf(topology.answering().stream()
                .filter(shard -> shard.primary().orElseThrow().isUp())
                .flatMap(shard -> shrink(shard).or(() -> stepDown(shard)).stream()));
    }

    private Optional<Step> create() {
        Set<Integer> present = topology.shards().stream().map(Shard::index).collect(Collectors.toSet());
        List<Integer> missing = IntStream.range(0, goal.shards())
                .boxed()
                .filter(index ->
                        !present.contains(index) && !topology.terminating().contains(index))
                .limit(MAX_SHARDS_PER_STEP)
                .toList();
        return missing.isEmpty() ? Optional.empty() : Optional.of(new ShardStep.CreateShards(missing, goal.pods()));
    }

    private Stream<Step> repairsOf(Shard shard) {
        List<Step> steps = new ArrayList<>();
        if (goal.keeps(shard) && shard.size() < goal.pods()) {
            steps.add(new ShardStep.ScaleShard(shard.index(), goal.pods()));
        }
        for (Member<Node> member : shard.members()) {
            if (member.is(pod -> pod.outdated() && !pod.terminating()) && isOfNoUse(shard, member)) {
                steps.add(new ShardStep.RestartPod(member.podName(), "which does not work and has an earlier spec"));
            } else if (member.is(PodState::askedToStepDown) && !shard.isSilent() && !shard.isPrimary(member)) {
                steps.add(new ShardStep.ClearRequest(member.podName()));
            }
        }
        shard.primary()
                .filter(primary -> primary.node().replication().isolated())
                .ifPresent(primary -> steps.add(new ShardStep.Reassure(primary)));
        return steps.stream();
    }

    private static boolean isOfNoUse(Shard shard, Member<Node> member) {
        return !member.mayRun()
                || (holdsEverything(shard)
                        && !shard.isPrimary(member)
                        && !member.is(PodState::ready)
                        && member.answer()
                                .filter(node -> node.replication().hasData())
                                .isEmpty());
    }

    /** Whether its primary is in no doubt that no other member has more. */
    private static boolean holdsEverything(Shard shard) {
        return !shard.isSilent()
                && ((shard.node().isAppointed() && !shard.node().consensus().isStalled())
                        || (shard.node().isClustered() && shard.ledger().slots().isEmpty()));
    }

    /** A StatefulSet loses its highest ordinals, so the primary must not be among them. */
    private Optional<Step> shrink(Shard shard) {
        Member<Node> primary = shard.primary().orElseThrow();
        Seating seating = new Seating(goal, shard);
        int pods = seating.pods();
        if (shard.size() <= pods || !holdsEverything(shard)) {
            return Optional.empty();
        }
        if (primary.ordinal() < pods) {
            return seating.mayShrink() ? Optional.of(new ShardStep.ScaleShard(shard.index(), pods)) : Optional.empty();
        }
        return successors(shard)
                .filter(replica ->
                        replica.ordinal() < pods && (primary.is(PodState::outdated) || !replica.is(PodState::outdated)))
                .findFirst()
                .map(replica -> new ShardStep.HandOver(primary, replica, "as the former's pod is to go"));
    }

    private static Optional<Step> stepDown(Shard shard) {
        Member<Node> primary = shard.primary().orElseThrow();
        return successors(shard)
                .filter(replica -> primary.is(PodState::askedToStepDown) && replica.ordinal() < shard.size())
                .findFirst()
                .map(replica -> new ShardStep.HandOver(primary, replica, "as was asked"));
    }

    /** A cluster's primary cannot hand over until it has slots, and to keep asking would keep it from getting any. */
    private static Stream<Member<Node>> successors(Shard shard) {
        Node primary = shard.node();
        return (primary.isClustered() && shard.slots().isEmpty())
                        || primary.consensus().isUnsettled()
                ? Stream.empty()
                : shard.replicasInStep().stream()
                        .filter(replica -> !replica.node().consensus().isOutsider());
    }

    private Optional<Step> label() {
        Map<String, String> changes = new TreeMap<>();
        for (Shard shard : topology.shards()) {
            for (Member<Node> member : shard.members()) {
                member.pod()
                        .filter(pod -> !pod.role().equals(roleOf(shard, member, pod)))
                        .ifPresent(pod -> changes.put(pod.name(), roleOf(shard, member, pod)));
            }
        }
        return changes.isEmpty() ? Optional.empty() : Optional.of(new ShardStep.LabelPods(changes));
    }

    /** One missed answer is no reason to take a pod away from clients: readiness does that, or a successor. */
    private static String roleOf(Shard shard, Member<Node> member, PodState pod) {
        if (member.isSilent()) {
            return pod.role().equals(Labels.PRIMARY) && !shard.isSilent() ? "" : pod.role();
        }
        if (shard.isPrimary(member)) {
            return member.node().isClustered() && shard.slots().isEmpty() ? "" : Labels.PRIMARY;
        }
        return member.node().isReplica() ? Labels.REPLICA : "";
    }
}
