package io.kermes.e2e.chaos;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;

/** Repeats a step on a thread of its own, with a pause between. What the step throws, closing throws. */
final class Loop implements AutoCloseable {
    private final CompletableFuture<Void> ended;
    private volatile boolean stopping;

    Loop(Duration pause, Runnable step) {
        ended = CompletableFuture.runAsync(
                () -> repeat(pause, step), Thread.ofPlatform().daemon()::start);
    }

    /** Lets the present step be the last, without waiting for it. */
    void stop() {
        stopping = true;
    }

    @Override
    public void close() {
        stop();
        ended.join();
    }

    private void repeat(Duration pause, Runnable step) {
        while (!stopping) {
            step.run();
            Pause.of(pause);
        }
    }
}
