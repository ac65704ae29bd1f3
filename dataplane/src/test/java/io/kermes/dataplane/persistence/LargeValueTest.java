package io.kermes.dataplane.persistence;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LargeValueTest {
    private static final int ELEMENTS = 30_000;
    private static final String PADDING = "x".repeat(40);

    @ParameterizedTest
    @CsvSource({
        "RPUSH big %s, LLEN, yes",
        "SADD big %s, SCARD, no",
        "HSET big %s v, HLEN, yes",
        "ZADD big 1 %s, ZCARD, no",
        "XADD big * f %s, XLEN, yes"
    })
    void onlyItsWritersWaitWhileItIsSaved(String add, String count, String preamble) {
        SimulatedDisk disk = new SimulatedDisk();
        Random random = new Random(1);
        Map<String, String> settings =
                Map.of("appendonly", "yes", "appendfsync", "always", "aof-use-rdb-preamble", preamble);
        int others = 0;
        try (SimulatedServer server = new SimulatedServer(disk, random, settings)) {
            server.local.run(IntStream.range(0, ELEMENTS)
                    .mapToObj(i -> add.formatted(PADDING + i))
                    .collect(Collectors.joining("\n")));
            server.local.run(IntStream.range(0, 500)
                    .mapToObj(i -> "SET other" + i + " 0")
                    .collect(Collectors.joining("\n")));
            server.runUntil(() -> server.persistence.isSynced(server.replies().position()));

            server.local.run("BGREWRITEAOF");
            while (server.local.run(add.formatted("late")).isEmpty()) {
                assertThat(server.local.run("INCR other" + others++)).isEqualTo(":1\r\n");
                assertThat(server.local.run(count + " big")).isEqualTo(":" + ELEMENTS + "\r\n");
                server.step();
            }
            assertThat(others).isGreaterThan(3);
            server.runUntil(() -> !server.persistence.aof.rewrites().isUnderWay()
                    && server.persistence.isSynced(server.replies().position()));
        }
        try (SimulatedServer restarted = new SimulatedServer(disk, random, settings)) {
            assertThat(restarted.local.run(count + " big\nDBSIZE")).isEqualTo(":" + (ELEMENTS + 1) + "\r\n:501\r\n");
            for (int i = 0; i < 500; i++) {
                assertThat(restarted.local.run("INCRBY other" + i + " 0")).isEqualTo(i < others ? ":1\r\n" : ":0\r\n");
            }
        }
    }
}
