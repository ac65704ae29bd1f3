package io.kermes.operator.plan;

import io.kermes.operator.topology.Member;
import io.kermes.operator.topology.Sentinel;
import io.kermes.operator.topology.Sentinels;
import io.kermes.operator.topology.Shard;
import io.kermes.operator.topology.Topology;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Chooses the next step for a RedisSentinel: repair comes before scaling, and scaling before rolling. While the
 * sentinels or the servers are changing roles, the operator only keeps the Services in step.
 */
public final class SentinelPlanner {
    private final Goal goal;
    private final int wantedSentinels;
    private final Topology topology;
    private final Sentinels sentinels;
    private final Shards shards;

    private SentinelPlanner(Goal goal, int wantedSentinels, Topology topology, Sentinels sentinels) {
        this.goal = goal;
        this.wantedSentinels = wantedSentinels;
        this.topology = topology;
        this.sentinels = sentinels;
        this.shards = new Shards(goal, topology);
    }

    /** The sentinels must have been observed before the servers, so that they name no primary that the servers do not. */
    public static Step next(Goal goal, int wantedSentinels, Topology topology, Sentinels sentinels) {
        return new SentinelPlanner(goal, wantedSentinels, topology, sentinels).next();
    }

    private Step next() {
        Optional<Step> repair = new Losses(goal, topology)
                .account()
                .or(() -> Step.allOf(
                        Stream.of(shards.repairs(), repairSentinels(), roles()).flatMap(steps -> steps)));
        if (repair.isPresent() || topology.shards().isEmpty()) {
            return repair.orElse(new Step.Wait("WaitingForPods", "The servers' StatefulSet is terminating"));
        }
        if (isChangingRoles()) {
            return new Step.Wait("FailingOver", "A failover is under way");
        }
        Shard shard = topology.shards().getFirst();
        Supervision supervision = new Supervision(shard, sentinels);
        return shards.configure()
                .or(() -> supervision.disagreement().isEmpty() ? shards.shrinkOrStepDown() : Optional.empty())
                .or(() -> shard.isSilent() ? Optional.empty() : shrinkSentinels(supervision))
                .or(() -> new Seating(goal, shard).flaw().map(flaw -> new Step.Wait("WaitingForPods", flaw)))
                .or(() -> supervision.flaw().map(flaw -> new Step.Wait("WaitingForSentinels", flaw)))
                .or(new Rolling(goal, topology)::next)
                .or(() -> restartSentinels(Member::isUp, "a sentinel with an earlier spec")
                        .findFirst())
                .orElseGet(Step.Settled::new);
    }

    private Stream<Step> roles() {
        return isChangingRoles()
                ? Stream.empty()
                : topology.shards().stream()
                        .filter(shard -> !shard.isLost())
                        .flatMap(shard -> shard.isSilent()
                                ? new Regency(shard, sentinels).next().stream()
                                : new Supervision(shard, sentinels).repairs());
    }

    private boolean isChangingRoles() {
        return sentinels.watches().stream().anyMatch(Sentinel.Watch::failingOver)
                || topology.nodes().stream().anyMatch(node -> node.replication().handingOver());
    }

    private Stream<Step> repairSentinels() {
        if (sentinels.size() < wantedSentinels) {
            return Stream.of(
                    sentinels.size() == 0
                            ? new SentinelStep.CreateSentinels(wantedSentinels)
                            : new SentinelStep.ScaleSentinels(wantedSentinels));
        }
        return restartSentinels(member -> !member.mayRun(), "which does not work and has an earlier spec");
    }

    /** One at a time, and each forgotten before the next, so that those left are always a majority of those known. */
    private Optional<Step> shrinkSentinels(Supervision supervision) {
        boolean isDue = sentinels.size() > wantedSentinels
                && sentinels.members().size() == sentinels.size()
                && supervision.disagreement().isEmpty();
        return isDue ? Optional.of(new SentinelStep.ScaleSentinels(sentinels.size() - 1)) : Optional.empty();
    }

    private Stream<Step> restartSentinels(Predicate<Member<Sentinel>> which, String why) {
        return sentinels.members().stream()
                .filter(member -> member.is(pod -> pod.outdated() && !pod.terminating()))
                .filter(which)
                .map(member -> new ShardStep.RestartPod(member.podName(), why));
    }
}
