package io.kermes.e2e.workload;

import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.time.Instant;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.awaitility.core.ConditionFactory;
import redis.clients.jedis.exceptions.JedisException;

/**
 * Writes to the shard of one hash tag, through any failure. Write n sets bit n of one key, so one GET shows every lost
 * write, and the number of keys, which paces a slowed sync, stays as it was loaded.
 */
final class Lane {
    private static final int LOADED_KEYS = 1000;
    private static final int MAX_WRITES = 200_000;
    private static final Duration PAUSE = Duration.ofMillis(10);
    private static final Duration PAUSE_AFTER_FAILURE = Duration.ofMillis(50);

    private final String tag;
    private final Store store;
    private final String bitmapKey;
    private final String[] loadedKeys;
    private final History history = new History(MAX_WRITES, nowMs());

    Lane(String tag, Store store) {
        this.tag = tag;
        this.store = store;
        bitmapKey = "{%s}:written".formatted(tag);
        loadedKeys = IntStream.range(0, LOADED_KEYS)
                .mapToObj(index -> "{%s}:%d".formatted(tag, index))
                .toArray(String[]::new);
    }

    void start() {
        String[] eachKeyAsItsValue =
                Stream.of(loadedKeys).flatMap(key -> Stream.of(key, key)).toArray(String[]::new);
        persistently().untilAsserted(() -> store.setAll(eachKeyAsItsValue));
        Thread.ofPlatform().name(tag).daemon().start(this::write);
    }

    String progress() {
        return "%s.acknowledged=%d".formatted(tag, history.acknowledgedCount());
    }

    /** What happened since the last report. */
    String report() {
        // Only a write that was acknowledged before the read has to be in it.
        BitSet expected = history.acknowledged();
        byte[] stored =
                persistently().until(() -> Objects.requireNonNullElse(store.get(bitmapKey), new byte[0]), _ -> true);
        History.Period period = history.endPeriod(expected, stored, nowMs());
        return "%1$s.pauseMs=%2$d %1$s.lost=%3$d %1$s.lostSpanMs=%4$d %1$s.unknown=%5$d %1$s.missingKeys=%6$d"
                .formatted(
                        tag,
                        period.longestPauseMs(),
                        period.lost(),
                        period.lostSpanMs(),
                        period.unknown(),
                        missingKeys());
    }

    private long missingKeys() {
        List<String> values = persistently().until(() -> store.getAll(loadedKeys), _ -> true);
        return IntStream.range(0, LOADED_KEYS)
                .filter(index -> !loadedKeys[index].equals(values.get(index)))
                .count();
    }

    private void write() {
        for (int index = 0; index < MAX_WRITES; index++) {
            try {
                store.setBit(bitmapKey, index);
                history.acknowledge(index, nowMs());
                LockSupport.parkNanos(PAUSE.toNanos());
            } catch (RuntimeException e) {
                history.countUnknown();
                System.err.printf("%s write %d of {%s}: %s%n", Instant.now(), index, tag, e);
                LockSupport.parkNanos(PAUSE_AFTER_FAILURE.toNanos());
            }
        }
    }

    private static ConditionFactory persistently() {
        return await().pollInSameThread()
                .dontCatchUncaughtExceptions()
                .pollDelay(Duration.ZERO)
                .atMost(Duration.ofSeconds(30))
                .ignoreExceptionsInstanceOf(JedisException.class);
    }

    private static long nowMs() {
        return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
    }
}
