package io.kermes.dataplane.command;

/** Runs tasks on the data thread, between commands. */
@FunctionalInterface
public interface Scheduler {
    Timer after(long delayMs, Runnable task);

    /** Runs the task once in every period, for good. The first run may come sooner than a whole period. */
    default void repeat(Runnable task, long periodMs) {
        after(periodMs, () -> {
            task.run();
            repeat(task, periodMs);
        });
    }

    /** A task that has not run yet. */
    @FunctionalInterface
    interface Timer {
        void cancel();
    }
}
