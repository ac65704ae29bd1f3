package io.kermes.transfer;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/** A bounded wait for something that is polled. */
public final class Patience {
    private static final Duration PAUSE = Duration.ofMillis(100);

    private final long startNanos = System.nanoTime();
    private final Duration limit;

    public Patience(Duration limit) {
        this.limit = limit;
    }

    /** Pauses before the next try, or returns false if the time is up. */
    public boolean pause() {
        if (System.nanoTime() - startNanos >= limit.toNanos()) {
            return false;
        }
        LockSupport.parkNanos(PAUSE.toNanos());
        return true;
    }
}
