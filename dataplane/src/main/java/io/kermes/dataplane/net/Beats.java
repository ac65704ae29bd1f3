package io.kermes.dataplane.net;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.function.ObjLongConsumer;

/**
 * Runs periodic tasks at whole multiples of their periods, from one timer. Timers of their own would drift apart, and
 * each would wake the thread, which costs an idle server more than the tasks do.
 */
final class Beats {
    private static final long NANOS_PER_MS = 1_000_000;
    private static final long NEVER = Long.MAX_VALUE;

    private final LongSupplier clockNanos;
    private final ObjLongConsumer<Runnable> afterNanos;
    private final long originNanos;
    private final List<Beat> beats = new ArrayList<>();
    private final Runnable onTimer = this::runDue;
    private long timerNanos = NEVER;

    private static final class Beat {
        final Runnable task;
        final LongSupplier periodMs;
        long dueNanos;

        Beat(Runnable task, LongSupplier periodMs) {
            this.task = task;
            this.periodMs = periodMs;
        }

        void advanceBeyond(long nowNanos) {
            long periodNanos = periodMs.getAsLong() * NANOS_PER_MS;
            dueNanos = (nowNanos / periodNanos + 1) * periodNanos;
        }
    }

    Beats(LongSupplier clockNanos, ObjLongConsumer<Runnable> afterNanos) {
        this.clockNanos = clockNanos;
        this.afterNanos = afterNanos;
        this.originNanos = clockNanos.getAsLong();
    }

    /** The period is read anew for each run. */
    void add(Runnable task, LongSupplier periodMs) {
        Beat beat = new Beat(task, periodMs);
        beat.advanceBeyond(nowNanos());
        beats.add(beat);
        wakeBy(beat.dueNanos);
    }

    private void runDue() {
        long nowNanos = nowNanos();
        if (nowNanos >= timerNanos) {
            timerNanos = NEVER;
        }
        long nextNanos = NEVER;
        // By index, as a task may add another.
        for (int index = 0; index < beats.size(); index++) {
            Beat beat = beats.get(index);
            if (beat.dueNanos <= nowNanos) {
                beat.advanceBeyond(nowNanos);
                beat.task.run();
            }
            nextNanos = Math.min(nextNanos, beat.dueNanos);
        }
        wakeBy(nextNanos);
    }

    /** A later timer that this overtakes still fires once, and finds nothing due. */
    private void wakeBy(long dueNanos) {
        if (dueNanos < timerNanos) {
            timerNanos = dueNanos;
            afterNanos.accept(onTimer, dueNanos - nowNanos());
        }
    }

    private long nowNanos() {
        return clockNanos.getAsLong() - originNanos;
    }
}
