package io.kermes.dataplane.command;

/** Runs tasks on the data thread, between commands. */
@FunctionalInterface
public interface Scheduler {
    Timer after(long delayMs, Runnable task);

    /** A task that has not run yet. */
    @FunctionalInterface
    interface Timer {
        void cancel();
    }
}
