package io.kermes.dataplane.net;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.LongSupplier;
import org.junit.jupiter.api.Test;

class BeatsTest {
    private static final long ORIGIN_NANOS = -12_345;
    private static final long LATENESS_MS = 3;

    private final Queue<Timer> timers = new PriorityQueue<>(Comparator.comparingLong(Timer::dueMs));
    private final List<String> runs = new ArrayList<>();
    private long nowMs;
    private final Beats beats = new Beats(this::nowNanos, this::setTimer);
    private int wakes;

    private record Timer(long dueMs, Runnable task) {}

    @Test
    void tasksThatStartApartShareOneWake() {
        repeat("a", () -> 100);
        nowMs = 37;
        repeat("b", () -> 100);
        repeat("c", () -> 200);
        runUntil(300);

        assertThat(runs).containsExactly("a103", "b103", "a203", "b203", "c203", "a303", "b303");
        assertThat(wakes).isEqualTo(3);
    }

    @Test
    void aFasterTaskDoesNotWaitForASlowerOnesTimer() {
        repeat("slow", () -> 300);
        repeat("fast", () -> 100);
        runUntil(400);

        assertThat(runs).containsExactly("fast103", "fast203", "slow303", "fast303", "fast403");
        assertThat(timers).hasSize(1);
    }

    @Test
    void missedRunsAreNotMadeUp() {
        repeat("a", () -> 100);
        nowMs = 550;
        runUntil(600);

        assertThat(runs).containsExactly("a550", "a603");
    }

    @Test
    void aPeriodMayChange() {
        repeat("a", () -> nowMs < 200 ? 100 : 20);
        runUntil(240);

        assertThat(runs).containsExactly("a103", "a203", "a223", "a243");
    }

    private void repeat(String name, LongSupplier periodMs) {
        beats.add(() -> runs.add(name + nowMs), periodMs);
    }

    private void runUntil(long endMs) {
        while (timers.element().dueMs() <= endMs) {
            Timer timer = timers.remove();
            nowMs = Math.max(nowMs, timer.dueMs() + LATENESS_MS);
            wakes++;
            timer.task().run();
        }
    }

    private long nowNanos() {
        return ORIGIN_NANOS + Duration.ofMillis(nowMs).toNanos();
    }

    private void setTimer(Runnable task, long delayNanos) {
        timers.add(new Timer(nowMs + Duration.ofNanos(delayNanos).toMillis(), task));
    }
}
