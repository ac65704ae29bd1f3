package io.kermes.e2e.server.differential;

import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Server;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Random commands get the same replies as from Valkey. {@code -Dseed=N} replays one sequence, and {@code -Dseeds=N}
 * searches further than the default.
 */
final class DifferentialTest {
    private static final int REQUESTS_PER_SEED = 3000;
    /** One for each protocol. */
    private static final long QUICK_SEEDS = 2;

    private static final long ALL_SEEDS = 4;

    @AutoClose
    private static final Server VALKEY = Launch.valkey().start();

    @AutoClose
    private static final Server KERMES = Launch.kermes().start();

    @ParameterizedTest
    @MethodSource("topics")
    void kermesAnswersAsValkeyDoes(Topic topic) {
        compare(topic, seeds());
    }

    @Tag("compat")
    @ParameterizedTest
    @MethodSource("topics")
    void kermesAnswersAsValkeyDoesWithFurtherSeeds(Topic topic) {
        compare(topic, LongStream.rangeClosed(QUICK_SEEDS + 1, ALL_SEEDS));
    }

    static Stream<Topic> topics() {
        String chosen = System.getProperty("topic");
        return chosen == null ? Stream.of(Topic.values()) : Stream.of(Topic.valueOf(chosen));
    }

    private static void compare(Topic topic, LongStream seeds) {
        seeds.forEach(seed -> new Comparison(KERMES, VALKEY, topic, seed).play(REQUESTS_PER_SEED));
    }

    private static LongStream seeds() {
        Long seed = Long.getLong("seed");
        return seed == null ? LongStream.rangeClosed(1, Long.getLong("seeds", QUICK_SEEDS)) : LongStream.of(seed);
    }
}
