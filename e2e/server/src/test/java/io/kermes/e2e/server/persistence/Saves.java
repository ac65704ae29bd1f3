package io.kermes.e2e.server.persistence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.kermes.e2e.harness.Client;
import io.kermes.e2e.harness.Server;
import java.time.Duration;
import java.util.Map;
import java.util.stream.Stream;
import org.awaitility.core.ConditionFactory;

/** Watches a server's background saves and rewrites. */
final class Saves {
    private Saves() {}

    static Map<String, String> info(Server server) {
        try (Client client = server.connect()) {
            return client.fields("INFO", "persistence");
        }
    }

    static boolean isRunning(Server server) {
        Map<String, String> info = info(server);
        return Stream.of("rdb_bgsave_in_progress", "aof_rewrite_in_progress", "aof_rewrite_scheduled")
                .anyMatch(field -> info.get(field).equals("1"));
    }

    static void start(Server server, String command) {
        assertThat(server.call(command).text()).startsWith("Background");
    }

    /** Returns INFO once the work has ended. */
    static Map<String, String> awaitEnd(Server server) {
        eventually().until(() -> !isRunning(server));
        return info(server);
    }

    static Map<String, String> run(Server server, String command) {
        start(server, command);
        return awaitEnd(server);
    }

    static ConditionFactory eventually() {
        return await().pollInSameThread().pollInterval(Duration.ofMillis(10)).atMost(Duration.ofMinutes(1));
    }
}
