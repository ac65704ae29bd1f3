package io.kermes.e2e.workload;

import java.time.Duration;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;

/** Inserts, overwrites and deletes keys of its own through one client, and records each acknowledged write. */
final class Writer {
    /** Leaves most of two cores to the cluster. */
    private static final Duration PAUSE = Duration.ofMillis(2);

    private static final long MAX_WRITES = 1_000_000;

    private final String name;
    private final Client client;
    private final int loadedKeys;
    private final Map<String, String> expected;
    private final Random random;
    private final Thread thread;
    private final AtomicLong acknowledged = new AtomicLong();
    private final AtomicLong errors = new AtomicLong();
    private final AtomicLong slowestMs = new AtomicLong();
    private volatile boolean stopped;

    Writer(String name, Client client, int loadedKeys, Map<String, String> expected) {
        this.name = name;
        this.client = client;
        this.loadedKeys = loadedKeys;
        this.expected = expected;
        random = new Random(name.hashCode());
        thread = Thread.ofPlatform().name(name).daemon().unstarted(this::writeUntilStopped);
    }

    static String key(String writer, long index) {
        return writer + ":" + index;
    }

    void start() {
        thread.start();
    }

    void stop() throws InterruptedException {
        stopped = true;
        thread.join();
    }

    String counts() {
        return "%1$s.acknowledged=%2$s %1$s.errors=%3$s %1$s.slowestMs=%4$s"
                .formatted(name, acknowledged, errors, slowestMs);
    }

    private void writeUntilStopped() {
        for (long sequence = 0; sequence < MAX_WRITES && !stopped; sequence++) {
            long startNanos = System.nanoTime();
            try {
                write(sequence);
                acknowledged.incrementAndGet();
            } catch (RuntimeException e) {
                errors.incrementAndGet();
                System.getLogger(name).log(System.Logger.Level.ERROR, "A write failed", e);
            }
            slowestMs.accumulateAndGet(
                    Duration.ofNanos(System.nanoTime() - startNanos).toMillis(), Math::max);
            LockSupport.parkNanos(PAUSE.toNanos());
        }
    }

    private void write(long sequence) {
        String loadedKey = key(name, random.nextInt(loadedKeys));
        switch (random.nextInt(4)) {
            case 0 -> delete(loadedKey);
            case 1 -> set(key(name, loadedKeys + sequence), "inserted by write " + sequence);
            default -> set(loadedKey, "replaced by write " + sequence);
        }
    }

    private void set(String key, String value) {
        client.set(key, value);
        expected.put(key, value);
    }

    private void delete(String key) {
        client.delete(key);
        expected.remove(key);
    }
}
