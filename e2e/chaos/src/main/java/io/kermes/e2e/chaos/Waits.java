package io.kermes.e2e.chaos;

import static org.awaitility.Awaitility.await;

import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.concurrent.Callable;
import org.awaitility.core.ConditionFactory;
import org.awaitility.core.ConditionTimeoutException;

/** Bounded waits on servers that may not answer. */
final class Waits {
    private static final Duration POLL_INTERVAL = Duration.ofMillis(100);
    private static final Duration RECOVERY_LIMIT = Duration.ofSeconds(60);

    private Waits() {}

    /** Ends in a {@link ConditionTimeoutException} that names the condition. */
    static ConditionFactory forRecovery(String condition) {
        return await(condition)
                .pollInSameThread()
                .dontCatchUncaughtExceptions()
                .ignoreException(UncheckedIOException.class)
                .pollDelay(Duration.ZERO)
                .pollInterval(POLL_INTERVAL)
                .atMost(RECOVERY_LIMIT);
    }

    /** For what need not happen. */
    static void atMost(Duration limit, Callable<Boolean> condition) {
        try {
            forRecovery("it happens").atMost(limit).until(condition);
        } catch (ConditionTimeoutException _) {
            // The caller goes on either way.
        }
    }

    /** For the length of a fault and the pace of a client, which are times by their nature. */
    static void pause(Duration time) {
        try {
            Thread.sleep(time);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }
}
