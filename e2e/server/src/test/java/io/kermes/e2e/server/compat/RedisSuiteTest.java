package io.kermes.e2e.server.compat;

import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Server;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every test of Redis's suite passes, or is on the skip list. {@code -Dunits=a,b} picks some units. */
@Tag("compat")
final class RedisSuiteTest {
    /** {@code -Dsubject=redis} shows what Redis itself passes. */
    private static final Launch LAUNCH = ("redis".equals(System.getProperty("subject"))
                    ? Launch.redis()
                    : Launch.kermesAsShipped())
            .with("enable-debug-command", "yes");

    private static Server server;
    private static long passed;
    private static long skipped;

    @ParameterizedTest
    @MethodSource("units")
    void passes(String unit) throws Exception {
        if (server == null) {
            server = LAUNCH.start();
        }
        RedisSuite.Outcome outcome = RedisSuite.run(unit, server);
        passed += outcome.passed();
        skipped += outcome.skipped();
        // A unit that ran anything may have left settings behind.
        if (outcome.passed() > 0 || !outcome.failures().isEmpty()) {
            stopServer();
        }
        assertThat(outcome.failures())
                .as("failures, told in full in %s", outcome.log())
                .isEmpty();
    }

    @AfterAll
    static void report() {
        System.out.printf("Redis's suite: %d tests passed, and %d are on the skip list%n", passed, skipped);
        stopServer();
        assertThat(passed).isPositive();
    }

    static List<String> units() throws IOException {
        String chosen = System.getProperty("units");
        return chosen == null ? RedisSuite.units() : List.of(chosen.split(","));
    }

    private static void stopServer() {
        try (Server _ = server) {
            server = null;
        }
    }
}
