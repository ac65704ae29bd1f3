package io.kermes.e2e.server.persistence;

import io.kermes.e2e.harness.Client;
import io.kermes.e2e.harness.Reply;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * One atomic write of {@link Crashes}, decided by its number. Each appends that number to a journal, which so records
 * the server's order; most also add to counters in another database. None is safe to run twice.
 */
record Step(long id) {
    static final String JOURNAL = "journal";
    static final String HASH = "hash";
    static final int COUNTER_DATABASE = 1;
    static final int COUNTERS = 10_000;

    private static final String SCRIPT = """
            local position = redis.call('rpush', KEYS[1], ARGV[1])
            redis.call('select', ARGV[2])
            redis.call('incr', KEYS[2])
            redis.call('hincrby', KEYS[3], KEYS[2], 1)
            return position""";

    private enum Kind {
        PLAIN,
        TRANSACTION,
        SCRIPT
    }

    boolean isCounted() {
        return kind() != Kind.PLAIN;
    }

    /** It names both a key and a field of {@link #HASH}. */
    int counter() {
        return new SplittableRandom(~id).nextInt(COUNTERS);
    }

    List<List<?>> requests() {
        List<?> append = List.of("RPUSH", JOURNAL, id);
        return switch (kind()) {
            case PLAIN -> List.of(append);
            case SCRIPT -> List.of(List.of("EVAL", SCRIPT, 3, JOURNAL, counter(), HASH, id, COUNTER_DATABASE));
            case TRANSACTION ->
                List.of(
                        List.of("MULTI"),
                        append,
                        List.of("SELECT", COUNTER_DATABASE),
                        List.of("INCR", counter()),
                        List.of("HINCRBY", HASH, counter(), 1),
                        List.of("SELECT", 0),
                        List.of("EXEC"));
        };
    }

    /** Reads the step's replies, and returns its index in the journal. */
    int readIndex(Client client) {
        Reply last =
                Stream.generate(client::read).limit(requests().size()).toList().getLast();
        return (int) (kind() == Kind.TRANSACTION ? last.items().getFirst() : last).asLong() - 1;
    }

    private Kind kind() {
        return Kind.values()[new SplittableRandom(id).nextInt(Kind.values().length)];
    }
}
