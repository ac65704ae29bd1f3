package io.kermes.e2e.chaos;

import java.time.Duration;
import java.util.random.RandomGenerator;

/** How a client behaves. A loyal one stays with its server until that redirects it or dies, deposed or not. */
enum Habit {
    /** Asks elsewhere after any failure, so it is the first to write to a new primary. */
    ROAMING(Duration.ofMillis(500)),
    /** Waits out a fault, so it hears what a deposed primary makes of the writes that it holds. */
    LOYAL_WRITER(Duration.ofSeconds(10)),
    /** Asks again and again, since a read can be stale only if it starts after a new primary's write. */
    LOYAL_READER(Duration.ofMillis(300));

    private final Duration timeout;

    Habit(Duration timeout) {
        this.timeout = timeout;
    }

    Duration timeout() {
        return timeout;
    }

    boolean isLoyal() {
        return this != ROAMING;
    }

    Operation.Kind pick(RandomGenerator random) {
        return switch (this) {
            case ROAMING -> Operation.Kind.values()[random.nextInt(Operation.Kind.values().length)];
            case LOYAL_WRITER -> random.nextBoolean() ? Operation.Kind.SET : Operation.Kind.RPUSH;
            case LOYAL_READER -> Operation.Kind.GET;
        };
    }
}
