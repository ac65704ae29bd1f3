package io.kermes.e2e.chaos;

import java.time.Duration;

/** For the length of a fault and the pace of a client, which are times by their nature. */
final class Pause {
    private Pause() {}

    static void of(Duration time) {
        try {
            Thread.sleep(time);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }
}
