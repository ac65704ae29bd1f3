package io.kermes.operator.plan;

import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.operator.topology.Slots;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The safety rules are in the model, which checks them on every write and in every second. */
class ClusterPlannerPropertyTest {
    static LongStream seeds() {
        return Simulation.seeds(40);
    }

    static LongStream fewSeeds() {
        return Simulation.seeds(6);
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void convergesAfterAnyFaultsAndReversals(long seed) {
        ClusterSimulation cluster = anyCluster(seed);
        cluster.explaining(() -> {
            cluster.suffer(cluster.random.nextInt(300));
            cluster.heal();
            if (cluster.converge().reason().equals("WouldNotFit")) {
                Goal goal = cluster.goal;
                assertThat(Slots.COUNT * ModelServer.BYTES_PER_SLOT / goal.shards())
                        .isGreaterThan(goal.maxBytes() * 9 / 10);
                cluster.goal = new Goal(goal.shards(), goal.replicas(), 0, false);
                cluster.converge();
            }
            cluster.assertMatchesGoal();
        });
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("fewSeeds")
    void shardThatNeverComesBackHoldsUpNoRepairOfAnother(long seed) {
        ClusterSimulation cluster =
                new ClusterSimulation(seed, new Goal(2 + (int) (seed % 4), (int) (seed % 3), 0, false), seed % 5 < 2);
        cluster.explaining(() -> {
            cluster.settle();
            Slots kept = cluster.slotsOf(0);
            cluster.world.shards.get(0).pods.values().forEach(pod -> pod.frozen = true);
            List<Fault> faults = List.of(Fault.CRASH, Fault.EVICTION, Fault.DEAD_MACHINE, Fault.LOST_VOLUME);
            cluster.world.pods().stream()
                    .filter(pod -> !pod.frozen && cluster.world.soon())
                    .forEach(pod ->
                            faults.get(cluster.random.nextInt(faults.size())).strike(cluster.world, pod));

            Step last = cluster.runFor(40);

            assertThat(last).isInstanceOf(Step.Wait.class);
            assertThat(last.message()).contains("shard 0");
            cluster.world.shards.tailMap(1).values().forEach(cluster::assertWhole);
            assertThat(Slots.union(IntStream.range(1, cluster.goal.shards()).mapToObj(cluster::slotsOf)))
                    .isEqualTo(Slots.ALL.minus(kept));
        });
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("fewSeeds")
    void movesTheFewestSlots(long seed) {
        ClusterSimulation cluster = anyCluster(seed);
        cluster.explaining(() -> {
            cluster.settle();
            assertThat(cluster.slotsMoved).as("slots moved to form the cluster").isZero();
            List<Integer> counts = IntStream.range(0, cluster.goal.shards())
                    .mapToObj(shard -> cluster.slotsOf(shard).size())
                    .toList();

            cluster.goal = new Goal(cluster.random.nextInt(1, 9), cluster.goal.replicas(), 0, false);
            cluster.settle();

            cluster.assertMatchesGoal();
            assertThat(cluster.slotsMoved).isEqualTo(fewestMoves(counts, cluster.goal.shards()));
        });
    }

    @Test
    void formsAndRepairsAHundredShards() {
        ClusterSimulation cluster = new ClusterSimulation(1, new Goal(100, 0, 0, false), false);
        cluster.explaining(() -> {
            cluster.settle();

            cluster.world.pods().stream()
                    .filter(_ -> cluster.random.nextInt(10) == 0)
                    .forEach(pod -> Fault.DEAD_MACHINE.strike(cluster.world, pod));
            cluster.settle();
            cluster.assertMatchesGoal();
        });
    }

    private static ClusterSimulation anyCluster(long seed) {
        return new ClusterSimulation(
                seed,
                new Goal(1 + (int) (seed % ClusterSimulation.MAX_SHARDS), (int) (seed % 3), 0, false),
                seed % 2 == 0);
    }

    /** Tries every way to hand out the left-over slots, and takes the one that leaves the most slots in place. */
    private static int fewestMoves(List<Integer> counts, int shards) {
        int mostKept = IntStream.range(0, 1 << shards)
                .filter(larger -> Integer.bitCount(larger) == Slots.COUNT % shards)
                .map(larger -> IntStream.range(0, Math.min(shards, counts.size()))
                        .map(index -> Math.min(counts.get(index), Slots.COUNT / shards + ((larger >> index) & 1)))
                        .sum())
                .max()
                .orElseThrow();
        return Slots.COUNT - mostKept;
    }
}
