package io.kermes.operator.plan;

import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.operator.topology.Slots;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The safety rules are in {@link ModelCluster}, which checks them on every write. */
class PlannerPropertyTest {
    private static final int SEEDS = Integer.getInteger("seeds", 50);
    private static final int MAX_SHARDS = 8;

    static IntStream seeds() {
        return IntStream.range(0, SEEDS);
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void convergesAfterAnyFaultsAndReversals(int seed) {
        Random random = seeded(seed);
        Simulation simulation = new Simulation(random, random.nextInt(1, MAX_SHARDS + 1));
        simulation.makeOperatorMortal();

        for (int ticks = random.nextInt(400); ticks > 0; ticks--) {
            simulation.tick();
            switch (random.nextInt(60)) {
                case 0, 1 -> simulation.scaleTo(random.nextInt(1, MAX_SHARDS + 1));
                case 2, 3 -> simulation.disturb();
                case 4 -> simulation.destroy();
                default -> {}
            }
        }
        simulation.settle();

        assertMatchesGoal(simulation);
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void movesTheFewestSlots(int seed) {
        Random random = seeded(seed);
        Simulation simulation = new Simulation(random, random.nextInt(1, MAX_SHARDS + 1));
        simulation.settle();
        assertThat(simulation.slotsMoved).as("slots moved to form the cluster").isZero();
        for (int times = random.nextInt(4); times > 0; times--) {
            simulation.unbalance();
        }
        simulation.scaleTo(random.nextInt(1, MAX_SHARDS + 1));
        int fewest = fewestMoves(slotCounts(simulation), simulation.goal.shards());
        simulation.makeOperatorMortal();

        for (int ticks = 0; ticks < 100; ticks++) {
            simulation.tick();
            if (random.nextInt(20) == 0) {
                simulation.disturb();
            }
        }
        simulation.settle();

        assertMatchesGoal(simulation);
        assertThat(simulation.slotsMoved).isEqualTo(fewest);
    }

    /** The first numbers of neighbouring seeds are alike, so the seed is spread first. */
    private static Random seeded(int seed) {
        return new Random(new SplittableRandom(seed).nextLong());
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

    private static List<Integer> slotCounts(Simulation simulation) {
        return simulation.cluster.shards.values().stream()
                .map(shard -> shard.node.slots().size())
                .toList();
    }

    private static void assertMatchesGoal(Simulation simulation) {
        int shards = simulation.goal.shards();
        ModelCluster cluster = simulation.cluster;
        assertThat(cluster.shards.keySet())
                .containsExactlyElementsOf(IntStream.range(0, shards).boxed().toList());
        assertThat(cluster.terminating).isEmpty();
        assertThat(cluster.shards.values()).allMatch(shard -> shard.inService && shard.ledger.drainedAt() == null);
        assertThat(slotCounts(simulation))
                .allSatisfy(count -> assertThat(count - Slots.COUNT / shards).isBetween(0, 1));
        assertThat(Slots.union(cluster.liveNodes().stream().map(ModelNode::slots)))
                .isEqualTo(Slots.ALL);
        assertThat(cluster.liveNodes()).allSatisfy(node -> {
            assertThat(node.settings).isEqualTo(simulation.goal.settings());
            assertThat(node.known.keySet()).hasSize(shards - 1).allMatch(other -> other.alive);
            assertThat(node.known.keySet()).allMatch(other -> other.slots().equals(node.beliefs.get(other)));
        });
    }
}
