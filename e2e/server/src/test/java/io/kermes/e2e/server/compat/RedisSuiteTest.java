package io.kermes.e2e.server.compat;

import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Server;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.LongAdder;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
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

    /** Servers on which no test has run. One that ran anything may have settings left behind. */
    private static final Queue<Server> UNUSED = new ConcurrentLinkedQueue<>();

    private static final LongAdder PASSED = new LongAdder();
    private static final LongAdder SKIPPED = new LongAdder();

    @ParameterizedTest
    @MethodSource("units")
    @Execution(ExecutionMode.CONCURRENT)
    void passes(String unit) throws Exception {
        Server server = Objects.requireNonNullElseGet(UNUSED.poll(), LAUNCH::start);
        RedisSuite.Outcome outcome = RedisSuite.run(unit, server);
        PASSED.add(outcome.passed());
        SKIPPED.add(outcome.skipped());
        if (outcome.passed() == 0 && outcome.failures().isEmpty()) {
            UNUSED.add(server);
        } else {
            server.close();
        }
        assertThat(outcome.failures())
                .as("failures, told in full in %s", outcome.log())
                .isEmpty();
    }

    @AfterAll
    static void report() {
        System.out.printf("Redis's suite: %d tests passed, and %d are on the skip list%n", PASSED.sum(), SKIPPED.sum());
        UNUSED.forEach(Server::close);
        assertThat(PASSED.sum()).isPositive();
    }

    static List<String> units() throws IOException {
        String chosen = System.getProperty("units");
        return chosen == null ? RedisSuite.units() : List.of(chosen.split(","));
    }
}
