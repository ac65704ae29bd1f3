package io.kermes.operator.plan;

import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.operator.topology.Slots;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ClusterPlannerTest {
    private ClusterSimulation cluster;

    @Test
    void slotsOfTheOnlySurvivorAreNotGivenAwayWhileItIsSilent() {
        form(3, 0);
        Slots kept = cluster.slotsOf(0);

        freezeOneAndLoseTheRest(0);

        assertThat(cluster.slotsOf(1).plus(cluster.slotsOf(2))).isEqualTo(Slots.ALL.minus(kept));
    }

    @Test
    void slotsJustMovedToASilentShardDoNotReturnToTheirSource() {
        form(3, 0);
        cluster.goal = new Goal(4, 0, 0, false);
        cluster.runUntil(_ -> cluster.slotsMoved > 0);
        Slots moved = cluster.slotsOf(3);

        freezeOneAndLoseTheRest(3);

        assertThat(Slots.union(IntStream.range(0, 3).mapToObj(cluster::slotsOf)))
                .isEqualTo(Slots.ALL.minus(moved));
    }

    @Test
    void replacedNodeThatStillServesIsNotForgotten() {
        form(3, 0);
        ModelNode forcedOut = cluster.node(1, 0);
        cluster.world.shards.get(1).pods.clear();

        cluster.runUntil(step -> step.message().contains("belongs to no shard"));

        assertThat(cluster.node(0, 0).bus.known).containsKey(forcedOut);
        assertThat(cluster.slotsOf(1)).isEqualTo(Slots.NONE);
    }

    @Test
    void shardThatNeverStartedGoesWhenTheScaleUpIsReversed() {
        form(3, 0);
        cluster.world.createShard(3, 1);
        cluster.world.shards.get(3).unschedulable.add(0);

        cluster.runUntil(step -> step.equals(new ClusterStep.RemoveShard(3)));
        cluster.settle();

        cluster.assertMatchesGoal();
        assertThat(cluster.slotsMoved).isZero();
    }

    @Test
    void shardWithKeysButNoSlotsStays() {
        form(3, 0);
        cluster.goal = new Goal(2, 0, 0, false);
        cluster.runUntil(step -> step.reason().equals("Draining"));
        cluster.node(2, 0).hasKeys = true;

        assertThat(cluster.runFor(Departures.GRACE.toSeconds()).message())
                .isEqualTo("Shard 2 owns no slots, but still holds keys");
    }

    @Test
    void scaleDownThatWouldNotFitMovesNothing() {
        form(3, 0);
        cluster.goal = new Goal(2, 0, Slots.COUNT * ModelServer.BYTES_PER_SLOT / 2, false);

        assertThat(cluster.settle().reason()).isEqualTo("WouldNotFit");
        assertThat(cluster.slotsMoved).isZero();
    }

    @Test
    void replicasRestartBeforeTheirPrimaryHandsOver() {
        form(2, 1);
        cluster.world.template++;

        cluster.settle();

        assertThat(disruptions())
                .containsExactly(
                        "restart shard-0-1",
                        "promote shard-0-1",
                        "restart shard-0-0",
                        "restart shard-1-1",
                        "promote shard-1-1",
                        "restart shard-1-0");
    }

    @Test
    void shardWithNoReplicaRollsThroughATemporaryOne() {
        form(1, 0);
        cluster.world.template++;

        cluster.settle();

        assertThat(disruptions())
                .containsExactly(
                        "scale to 2", "promote shard-0-1", "restart shard-0-0", "promote shard-0-0", "scale to 1");
        cluster.assertMatchesGoal();
    }

    @Test
    void badImageCostsOnePodUntilItIsCorrected() {
        form(3, 1);
        cluster.world.badTemplates.add(++cluster.world.template);

        assertThat(cluster.runFor(30).reason()).isEqualTo("WaitingForPods");
        assertThat(disruptions()).containsExactly("restart shard-0-1");

        cluster.heal();
        cluster.settle();
        cluster.assertMatchesGoal();
    }

    @Test
    void primaryStepsDownOnceWhenAsked() {
        form(1, 1);
        cluster.pod(0, 0).askedToStepDown = true;

        cluster.settle();

        assertThat(disruptions()).containsExactly("promote shard-0-1");
        cluster.assertMatchesGoal();
    }

    @Test
    void primaryWithNoReplicaCannotStepDown() {
        form(1, 0);
        cluster.pod(0, 0).askedToStepDown = true;

        assertThat(cluster.settle().reason()).isEqualTo("NoReplica");
    }

    @Test
    void emptiedPrimaryGetsNoNewReplicaWhileTheOneWithTheKeysIsSilent() {
        form(3, 1);
        cluster.pod(0, 1).frozen = true;
        cluster.world.crash(cluster.pod(0, 0));
        cluster.goal = new Goal(3, 2, 0, false);

        cluster.runFor(30);

        assertThat(cluster.node(0, 2).isReplica()).isFalse();
        cluster.heal();
        cluster.settle();
        cluster.assertMatchesGoal();
    }

    private void form(int shards, int replicas) {
        cluster = new ClusterSimulation(1, new Goal(shards, replicas, 0, false), false);
        cluster.settle();
        cluster.taken.clear();
    }

    private void freezeOneAndLoseTheRest(int shard) {
        cluster.pod(shard, 0).frozen = true;
        cluster.world.pods().stream().filter(pod -> !pod.frozen).forEach(cluster.world::destroy);
        assertThat(cluster.runFor(30).message()).contains("shard " + shard);
    }

    private List<String> disruptions() {
        return cluster.taken.stream()
                .flatMap(step -> switch (step) {
                    case ShardStep.RestartPod restart -> Stream.of("restart " + restart.pod());
                    case ShardStep.HandOver handOver ->
                        Stream.of("promote " + handOver.to().podName());
                    case ShardStep.ScaleShard scale -> Stream.of("scale to " + scale.pods());
                    default -> Stream.<String>empty();
                })
                .distinct()
                .toList();
    }
}
