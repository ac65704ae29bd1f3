package io.kermes.dataplane.cluster.bus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class DurabilitySimulationTest {
    private static final int SCHEDULES = 200;
    private static final Consumer<DurableSchedule> NOTHING_LOST = DurableSchedule::requireNothingLost;
    private static final Consumer<DurableSchedule> LINEARIZABLE = DurableSchedule::requireLinearizable;

    @Test
    void noAnsweredWriteIsLostAndEveryKeyIsLinearizable() {
        LongAdder answered = new LongAdder();
        Consumer<DurableSchedule> count =
                schedule -> schedule.histories.forEach(history -> answered.add(history.answeredWrites()));

        Schedule.seeds(SCHEDULES)
                .forEach(seed ->
                        run(seed, true, NOTHING_LOST.andThen(LINEARIZABLE).andThen(count)));

        assertThat(answered.sum()).isGreaterThan(10 * Schedule.seeds(SCHEDULES).count());
        System.out.println(
                Schedule.seeds(SCHEDULES).count() + " schedules, " + answered + " answered writes, none lost");
    }

    @Test
    void asyncLosesWrites() {
        assertThatThrownBy(() -> LongStream.range(0, 50).forEach(seed -> run(seed, false, NOTHING_LOST)))
                .hasMessageContainingAll("-Dkermes.seed=", "is lost");
    }

    @Test
    void asyncIsNotLinearizable() {
        assertThatThrownBy(() -> LongStream.range(0, 50).forEach(seed -> run(seed, false, LINEARIZABLE)))
                .hasMessageContainingAll("-Dkermes.seed=", "is not linearizable");
    }

    /** One seed in four is a cluster, and the others are meddled with. */
    private static void run(long seed, boolean isReplicated, Consumer<DurableSchedule> check) {
        Schedule.inWorld(seed, world -> {
            world.isReplicated = isReplicated;
            world.isClustered = seed % 4 == 0;
            DurableSchedule schedule = new DurableSchedule(world);
            schedule.play();
            check.accept(schedule);
        });
    }
}
