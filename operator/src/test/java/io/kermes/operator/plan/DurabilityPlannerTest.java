package io.kermes.operator.plan;

import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.operator.topology.Consensus;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Both planners with {@code durability: Replicated}. The safety rules are in the model. */
class DurabilityPlannerTest {
    private static final long SECONDS_TO_RECOVER = 60;
    private static final List<Integer> SHARDS = List.of(1, 3, 2);

    private Simulation subject;

    static LongStream seeds() {
        return Simulation.seeds(20);
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void convergesAfterAnyFaultsOnceLossesAreAccepted(long seed) {
        create(seed, seed % 2 == 0, 1 + (int) (seed % 3), seed % 4 < 2);
        subject.explaining(() -> {
            subject.suffer(subject.random.nextInt(300));
            subject.heal();
            subject.goal = new Goal(subject.goal.shards(), subject.goal.replicas(), 0, true);
            for (int round = 0; round < 3; round++) {
                subject.runFor(SECONDS_TO_RECOVER);
                subject.world.shards.values().stream().filter(this::isDown).forEach(this::acceptLoss);
            }
            subject.converge();
            subject.assertMatchesGoal();
        });
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void podsThatAllDieAtOnceReturnFromTheirVolumesUnaided(long seed) {
        form(seed, seed % 2 == 0, 1 + (int) (seed % 3), true);
        subject.explaining(() -> {
            for (ModelPod pod : subject.world.pods()) {
                (subject.random.nextBoolean() ? Fault.CRASH : Fault.DEAD_MACHINE).strike(subject.world, pod);
            }
            subject.settle();
            subject.assertMatchesGoal();
        });
    }

    @ParameterizedTest(name = "clustered: {0}")
    @ValueSource(booleans = {true, false})
    void majorityThatIsBackDoesNotWaitForTheRest(boolean isClustered) {
        form(1, isClustered, 2, true);
        shard().unschedulable.add(0);
        List.copyOf(shard().pods.values()).forEach(subject.world::destroy);

        subject.runFor(SECONDS_TO_RECOVER);

        assertThat(isDown(shard())).isFalse();
    }

    @ParameterizedTest(name = "clustered: {0}")
    @ValueSource(booleans = {true, false})
    void shardThatComesBackEmptyWaitsForTheUser(boolean isClustered) {
        form(1, isClustered, 2, false);
        List.copyOf(shard().pods.values()).forEach(subject.world::destroy);

        subject.runFor(SECONDS_TO_RECOVER);
        assertThat(reasons()).doesNotContain("Promote", "TakeOver", "AttachReplica", "ReplaceNode");

        acceptLoss(shard());
        subject.settle();
        assertThat(subject.taken).anyMatch(step -> step instanceof ShardStep.StartAnew && step.isAlarming());
        subject.assertMatchesGoal();
    }

    @ParameterizedTest(name = "clustered: {0}")
    @ValueSource(booleans = {true, false})
    void lastCopyLeadsOnlyOnceTheLossIsAccepted(boolean isClustered) {
        form(1, isClustered, 2, false);
        int lineage = shard().lineage;
        List.of(subject.pod(0, 0), subject.pod(0, 1)).forEach(subject.world::destroy);

        subject.runFor(SECONDS_TO_RECOVER);
        assertThat(isDown(shard())).isTrue();

        acceptLoss(shard());
        subject.settle();
        assertThat(reasons()).containsOnlyOnce("AcceptLoss");
        assertThat(shard().lineage).isEqualTo(lineage);
        subject.assertMatchesGoal();
    }

    @ParameterizedTest(name = "clustered: {0}")
    @ValueSource(booleans = {true, false})
    void needlessAcceptanceIsOnlyRemoved(boolean isClustered) {
        form(1, isClustered, 2, false);

        acceptLoss(shard());
        subject.settle();

        assertThat(reasons()).containsExactly("ClearAcceptance");
    }

    @ParameterizedTest(name = "clustered: {0}")
    @ValueSource(booleans = {true, false})
    void pairRollsThroughAThirdPod(boolean isClustered) {
        form(1, isClustered, 1, false);
        subject.world.template++;

        subject.runUntil(step -> {
            assertThat(shard().answeringServers())
                    .noneMatch(server -> server.roster.answer().state() == Consensus.State.NO_MAJORITY);
            return step instanceof Step.Settled;
        });

        assertThat(subject.taken).contains(new ShardStep.ScaleShard(0, 3));
        subject.assertMatchesGoal();
    }

    @ParameterizedTest(name = "clustered: {0}")
    @ValueSource(booleans = {true, false})
    void noSeatGoesWhileACopyThatStaysIsAway(boolean isClustered) {
        form(1, isClustered, 2, false);
        subject.pod(0, 1).frozen = true;
        subject.goal = new Goal(subject.goal.shards(), 1, 0, true);

        subject.runFor(SECONDS_TO_RECOVER);
        assertThat(shard().size).isEqualTo(3);
        assertThat(isDown(shard())).isFalse();

        subject.heal();
        subject.settle();
        subject.assertMatchesGoal();
    }

    private void create(long seed, boolean isClustered, int replicas, boolean hasVolumes) {
        subject = isClustered
                ? new ClusterSimulation(
                        seed, new Goal(SHARDS.get((int) (seed % 5 % SHARDS.size())), replicas, 0, true), hasVolumes)
                : new SentinelSimulation(seed, new Goal(1, replicas, 0, true), hasVolumes);
    }

    private void form(long seed, boolean isClustered, int replicas, boolean hasVolumes) {
        create(seed, isClustered, replicas, hasVolumes);
        subject.explaining(subject::settle);
        subject.runFor(1);
        subject.taken.clear();
    }

    private ModelSet shard() {
        return subject.world.shards.get(0);
    }

    private boolean isDown(ModelSet set) {
        return !set.pods.isEmpty()
                && set.answeringServers().stream().noneMatch(server -> server.leads() && server.roster.allowsService());
    }

    private void acceptLoss(ModelSet set) {
        subject.note("* Accepting the loss of " + set.name());
        set.mayLose = true;
        set.pods.firstEntry().getValue().acceptsLoss = true;
    }

    private List<String> reasons() {
        return subject.taken.stream().map(Step::reason).toList();
    }
}
