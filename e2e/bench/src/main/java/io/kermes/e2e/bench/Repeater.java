package io.kermes.e2e.bench;

import io.kermes.e2e.harness.Io;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.LockSupport;

/** Runs an action at a fixed rate on a thread of its own, and times it. What the action throws, closing throws. */
final class Repeater implements AutoCloseable {
    private final FutureTask<Void> task;
    private volatile boolean stopping;
    private long slowestNanos;
    private double runsPerSecond;

    Repeater(Duration interval, Io.Action action) {
        task = new FutureTask<>(() -> repeat(interval.toNanos(), action), null);
        Thread.ofPlatform().daemon().start(task);
    }

    /** Stops, and gives the longest that the action took. */
    Duration slowest() {
        close();
        return Duration.ofNanos(slowestNanos);
    }

    /** Stops, and gives the rate that was reached. */
    double runsPerSecond() {
        close();
        return runsPerSecond;
    }

    @Override
    public void close() {
        stopping = true;
        try {
            task.get();
        } catch (ExecutionException e) {
            throw new IllegalStateException(e.getCause());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }

    private void repeat(long intervalNanos, Io.Action action) {
        long startNanos = System.nanoTime();
        long runs = 0;
        do {
            long beforeNanos = System.nanoTime();
            Io.run(action);
            long afterNanos = System.nanoTime();
            slowestNanos = Math.max(slowestNanos, afterNanos - beforeNanos);
            runs++;
            LockSupport.parkNanos(startNanos + runs * intervalNanos - afterNanos);
        } while (!stopping);
        runsPerSecond = runs * 1e9 / (System.nanoTime() - startNanos);
    }
}
