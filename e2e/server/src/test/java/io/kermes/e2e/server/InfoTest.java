package io.kermes.e2e.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.kermes.e2e.harness.Client;
import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Server;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

final class InfoTest {
    @AutoClose
    private static final Server KERMES = Launch.kermes().start();

    @AutoClose
    private static final Server REDIS = Launch.redis().start();

    @AutoClose
    private final Client client = KERMES.connect();

    @ParameterizedTest
    @ValueSource(strings = {"INFO", "INFO default", "INFO KEYSPACE server", "INFO commandstats", "INFO cpu default"})
    void sectionsAreThoseOfRedis(String request) {
        assertThat(sections(KERMES, request)).isEqualTo(sections(REDIS, request));
    }

    @Test
    void countsAfterTheSameRequestsAreThoseOfRedis() {
        assertThat(countsAfterRequests(KERMES)).contains("keyspace_misses:2").isEqualTo(countsAfterRequests(REDIS));
    }

    @Test
    void describesTheProcess() {
        Map<String, String> info = client.fields("INFO");

        assertThat(info)
                .containsEntry("process_id", Long.toString(KERMES.pid()))
                .containsEntry("tcp_port", Integer.toString(KERMES.port()))
                .containsEntry("redis_mode", "standalone")
                .containsEntry("role", "master")
                .containsEntry("cluster_enabled", "0");
        assertThat(info.get("redis_version")).startsWith("7.2.");
        assertThat(info.get("kermes_version")).matches("\\d+\\.\\d+\\.\\d+.*");
        assertThat(info.get("run_id")).matches("[0-9a-f]{40}");
        assertThat(Double.parseDouble(info.get("used_cpu_user"))).isPositive();
    }

    @Test
    void memoryFollowsTheDataAndThePeakStays() {
        int valueBytes = 8 << 20;
        client.call("SETRANGE", "large", valueBytes - 1, "x");
        assertThat(number("used_memory")).isBetween((long) valueBytes, number("used_memory_rss"));

        client.call("DEL", "large");
        await().until(() -> number("used_memory") < valueBytes);
        assertThat(number("used_memory_peak")).isGreaterThanOrEqualTo(valueBytes);
    }

    @Test
    void ratesFollowTraffic() {
        await().untilAsserted(
                        () -> assertThat(number("instantaneous_ops_per_sec")).isPositive());
    }

    private long number(String field) {
        return Long.parseLong(client.fields("INFO").get(field));
    }

    private static List<String> sections(Server server, String request) {
        return Transcript.of(server.connect(), request)
                .lines()
                .filter(line -> line.startsWith("# "))
                .toList();
    }

    private static List<String> countsAfterRequests(Server server) {
        String requests = "FLUSHALL; CONFIG RESETSTAT; SET a x; SET b 1 EX 1000; GET a; MGET c d; INCR a; GET; NOPE; "
                + "AUTH a b; INFO all";
        return Transcript.of(server.connect(), requests)
                .lines()
                .filter(line -> line.matches("(cmdstat_|errorstat_|keyspace_|total_(commands|error_replies)|db0).*"))
                .map(line -> line.replaceAll(",(usec|usec_per_call|avg_ttl)=[0-9.]+", ""))
                .sorted()
                .toList();
    }
}
