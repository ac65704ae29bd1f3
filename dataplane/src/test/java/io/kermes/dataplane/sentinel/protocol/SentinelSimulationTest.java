package io.kermes.dataplane.sentinel.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Collections;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code -Dseed=N} replays one schedule and prints its events; {@code -Dschedules=N} runs more. */
class SentinelSimulationTest {
    private static final int SCHEDULES = Integer.getInteger("schedules", 300);

    @Test
    void anEpochHasOneLeaderAndHealingLeavesOnePrimary() {
        Long only = Long.getLong("seed");
        for (long seed : only == null ? LongStream.range(0, SCHEDULES).toArray() : new long[] {only}) {
            Schedule schedule = scheduleOf(seed);
            try {
                schedule.run();
            } catch (AssertionError | RuntimeException failure) {
                throw new AssertionError("replay with -Dseed=" + seed, failure);
            } finally {
                if (only != null) {
                    schedule.world.trace.forEach(System.out::println);
                }
            }
        }
    }

    @Test
    void aSeedReplays() {
        List<Schedule> twins = List.of(scheduleOf(7), scheduleOf(7));
        twins.forEach(Schedule::run);
        assertThat(twins.getFirst().world.trace).isNotEmpty().isEqualTo(twins.getLast().world.trace);
    }

    @Test
    void aPlantedDoubleVoteIsCaught() {
        assertThatThrownBy(() -> LongStream.range(0, SCHEDULES)
                        .mapToObj(SentinelSimulationTest::scheduleOf)
                        .forEach(schedule -> {
                            schedule.sentinels.forEach(sentinel -> sentinel.forgetsVotes = true);
                            schedule.run();
                        }))
                .hasMessageContaining("another leader in one epoch");
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5})
    void aDeadPrimaryIsReplacedSoonAfterItsTimeOutThoughASentinelDiedWithIt(long seed) {
        Schedule schedule = new Schedule(seed, true);
        schedule.primary().crash();
        schedule.sentinels.getLast().crash();
        schedule.world.runFor(1300);
        assertThat(schedule.primary().leads()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5})
    void aHandoverIsFollowedWithinASecond(long seed) {
        Schedule schedule = new Schedule(seed, true);
        ModelNode heir = schedule.nodes.getLast();
        assertThat(schedule.primary().handOver(heir)).isTrue();
        schedule.world.runFor(600);
        assertThat(schedule.sentinels)
                .allMatch(sentinel -> sentinel.set().primary.isAt(heir.endpoint));
        assertThat(schedule.nodes).allMatch(node -> node.equals(heir) || heir.equals(node.upstream));
    }

    @Test
    void sentinelsWhoseClocksJumpWaitOutTheTilt() {
        Schedule schedule = new Schedule(1, true);
        schedule.sentinels.forEach(sentinel -> sentinel.clockOffsetMs += 60_000);
        schedule.primary().crash();
        schedule.world.runFor(29_000);
        assertThat(schedule.leadersByEpoch).isEmpty();
        schedule.world.runFor(3000);
        assertThat(schedule.primary().leads()).isTrue();
    }

    @Test
    void aRestartedPrimaryThatLoadsForTooLongIsDown() {
        Schedule schedule = new Schedule(1, true);
        ModelNode old = schedule.primary();
        schedule.sentinels.forEach(sentinel -> sentinel.set().options.set(Options.REBOOT_DOWN_AFTER_MS, 300L));
        schedule.world.runFor(1000);
        old.restart();
        schedule.world.runFor(800);
        assertThat(schedule.primary()).isNotSameAs(old).matches(ModelNode::leads);
    }

    @Test
    void aHigherTermOutranksAHigherOffset() {
        Schedule schedule = withReplicas(2);
        ModelNode newer = schedule.nodes.getLast();
        schedule.primary().crash();
        schedule.nodes.get(1).offset += 100;
        newer.term++;
        schedule.world.runFor(1500);
        assertThat(schedule.primary()).isSameAs(newer);
    }

    @Test
    void replicasAreRepointedOneAtATime() {
        Schedule schedule = withReplicas(4);
        schedule.primary().crash();
        schedule.world.runFor(3000);
        assertThat(schedule.world.trace.stream()
                        .map(line -> line.split(" ", -1)[2])
                        .filter(event -> event.matches(".slave-reconf-(sent|done)")))
                .containsExactlyElementsOf(
                        Collections.nCopies(3, List.of("+slave-reconf-sent", "+slave-reconf-done")).stream()
                                .flatMap(List::stream)
                                .toList());
    }

    private static Schedule withReplicas(int count) {
        Schedule schedule = new Schedule(1, true);
        while (schedule.nodes.size() <= count) {
            schedule.addNode(true);
        }
        schedule.world.runFor(Node.INFO_PERIOD_MS);
        return schedule;
    }

    private static Schedule scheduleOf(long seed) {
        return new Schedule(seed, seed % 4 != 0);
    }
}
