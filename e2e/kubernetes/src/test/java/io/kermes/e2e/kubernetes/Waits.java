package io.kermes.e2e.kubernetes;

import static org.awaitility.Awaitility.await;

import java.time.Duration;
import org.awaitility.core.ConditionFactory;

/** Waits on conditions, at a pace that leaves the cores to the pods. */
final class Waits {
    private static final Duration LIMIT = Duration.ofSeconds(90);
    private static final Duration INTERVAL = Duration.ofMillis(500);

    private Waits() {}

    static ConditionFactory eventually(String what) {
        return await(what).atMost(LIMIT).pollDelay(Duration.ZERO).pollInterval(INTERVAL);
    }

    /** Fails as soon as the assertion does. */
    static void throughout(Duration period, Runnable assertion) {
        long endNanos = System.nanoTime() + period.toNanos();
        eventually("the period is over")
                .atMost(period.plus(LIMIT))
                .pollInterval(Duration.ofSeconds(2))
                .until(() -> {
                    boolean over = System.nanoTime() - endNanos >= 0;
                    assertion.run();
                    return over;
                });
    }
}
