package io.kermes.e2e.server.differential;

import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Server;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/**
 * Random commands get the same replies as from Valkey. {@code -Dseed=N} replays one sequence, and {@code -Dseeds=N}
 * searches further than the default.
 */
final class DifferentialTest {
    private static final int REQUESTS_PER_SEED = 3000;

    @AutoClose
    private final Server valkey = Launch.valkey().start();

    @Test
    void kermesAnswersAsValkeyDoes() {
        compareWithValkey(Launch.kermes());
    }

    /** Kermes follows Redis, so the generators must keep to what Redis and Valkey have in common. */
    @Test
    void redisAnswersAsValkeyDoes() {
        compareWithValkey(Launch.redis());
    }

    private void compareWithValkey(Launch launch) {
        try (Server subject = launch.start()) {
            seeds().forEach(seed -> new Comparison(subject, valkey, seed).play(REQUESTS_PER_SEED));
        }
    }

    private static LongStream seeds() {
        Long seed = Long.getLong("seed");
        return seed == null ? LongStream.rangeClosed(1, Long.getLong("seeds", 10)) : LongStream.of(seed);
    }
}
