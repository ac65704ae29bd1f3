package io.kermes.dataplane.command;

/** Runs tasks on the data thread, between commands. */
@FunctionalInterface
public interface Scheduler {
    Timer after(long delayMs, Runnable task);

    /** For ever, with a period before each run. */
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
