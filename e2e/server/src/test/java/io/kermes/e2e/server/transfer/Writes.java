package io.kermes.e2e.server.transfer;

import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;

/** Seeded writes in the background, most of which would show if they were applied twice or out of order. */
final class Writes implements AutoCloseable {
    private static final int SEED = 1;
    private static final int TAGS = 40;
    private static final int MAX_WRITES = 200_000;

    private final Installation source;
    private final boolean crossesSlots;
    private final SplittableRandom random = new SplittableRandom(SEED);
    private final AtomicInteger count = new AtomicInteger();
    private final AtomicBoolean isStopped = new AtomicBoolean();
    private final CompletableFuture<Void> done;

    /** It has the source's client to itself until it is closed. */
    Writes(Installation source, boolean crossesSlots) {
        this.source = source;
        this.crossesSlots = crossesSlots;
        this.done = CompletableFuture.runAsync(this::run, task -> new Thread(task).start());
    }

    void awaitMore() {
        int goal = Math.min(count.get() + 500, MAX_WRITES);
        Transfer.eventually().until(() -> done.isDone() || count.get() >= goal);
    }

    @Override
    public void close() {
        isStopped.set(true);
        done.join();
    }

    private void run() {
        while (!isStopped.get() && count.get() < MAX_WRITES) {
            write(count.incrementAndGet());
        }
    }

    private void write(int number) {
        String tag = "{" + random.nextInt(TAGS) + "}";
        String other = crossesSlots ? "{" + random.nextInt(TAGS) + "}" : tag;
        switch (random.nextInt(10)) {
            case 0 -> source.call("INCR", tag + "count");
            case 1 -> source.call("RPUSH", tag + "list", number);
            case 2 -> source.call("MSET", tag + "x", number, other + "y", number);
            case 3 -> source.call("DEL", tag + "x", other + "y");
            case 4 -> source.call("SET", tag + "timed", number, "EX", 100_000);
            case 5 -> source.call("EXPIRE", tag + "list", 100_000 + number);
            case 6 -> source.call("XADD", tag + "stream", "MAXLEN", 5, "*", "n", number);
            case 7 ->
                source.call(
                        "EVAL",
                        "redis.call('INCR', KEYS[1]) redis.call('SADD', KEYS[2], ARGV[1])",
                        2,
                        tag + "count",
                        other + "set",
                        number % 50);
            case 8 -> source.call("BITOP", "OR", tag + "bits", tag + "bits", tag + "count");
            default ->
                source.transact(
                        tag,
                        List.of(
                                List.of("INCR", tag + "count"),
                                List.of("HINCRBY", other + "hash", "n", 2),
                                List.of("LPOP", tag + "list")));
        }
    }
}
