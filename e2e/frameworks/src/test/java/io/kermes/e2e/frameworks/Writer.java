package io.kermes.e2e.frameworks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.List;
import java.util.NavigableSet;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/** Sets one new key after another through an application's client, and remembers which were acknowledged. */
final class Writer implements AutoCloseable {
    private static final Duration PAUSE = Duration.ofMillis(2);
    private static final Duration PATIENCE = Duration.ofSeconds(60);
    /** Enough to reach every shard. */
    private static final int STREAK = 50;

    private final Application application;
    private final ScheduledExecutorService thread = Executors.newSingleThreadScheduledExecutor();
    private final AtomicLong begun = new AtomicLong();
    private final NavigableSet<Long> acknowledged = new ConcurrentSkipListSet<>();
    private volatile RuntimeException lastFailure;

    Writer(Application application) {
        this.application = application;
        var _ = thread.scheduleWithFixedDelay(this::write, 0, PAUSE.toMillis(), TimeUnit.MILLISECONDS);
    }

    /** The number of the newest write, which may be under way. */
    long position() {
        return begun.get();
    }

    /** Waits for an unbroken run of acknowledged writes, all begun after this call. */
    void awaitStreak() {
        long start = position();
        await().dontCatchUncaughtExceptions().atMost(PATIENCE).untilAsserted(() -> {
            long end = position();
            assertThat(end - start).as("writes begun by %s", application.name()).isGreaterThan(STREAK);
            assertThat(acknowledged.subSet(end - STREAK, end))
                    .as("%s, which last failed with %s", application.name(), lastFailure)
                    .hasSize(STREAK);
        });
    }

    /** Reads back the acknowledged writes from {@code first} up to, and without, {@code end}. */
    void assertKept(long first, long end) {
        List<Long> writes = List.copyOf(acknowledged.subSet(first, end));
        assertThat(writes)
                .isNotEmpty()
                .filteredOn(
                        number -> !number.toString().equals(application.get().apply(key(number))))
                .as("acknowledged writes of %s that are lost", application.name())
                .isEmpty();
    }

    @Override
    public void close() {
        thread.shutdownNow();
        thread.close();
        application.shutdown().run();
    }

    private void write() {
        long number = begun.incrementAndGet();
        try {
            application.set().accept(key(number), Long.toString(number));
            acknowledged.add(number);
        } catch (RuntimeException e) {
            lastFailure = e;
        }
    }

    private String key(long number) {
        return application.name() + ":" + number;
    }
}
