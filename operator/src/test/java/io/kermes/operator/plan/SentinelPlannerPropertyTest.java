package io.kermes.operator.plan;

import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The safety rules are in the model, which checks them on every write and in every second. */
class SentinelPlannerPropertyTest {
    static LongStream seeds() {
        return Simulation.seeds(100);
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void convergesOnOnePrimaryAfterAnyFaults(long seed) {
        SentinelSimulation group = new SentinelSimulation(seed, new Goal(1, (int) (seed % 3), 0, false), seed % 2 == 0);
        group.explaining(() -> {
            group.suffer(group.random.nextInt(300));
            group.heal();
            group.converge();
            group.assertMatchesGoal();
        });
    }
}
