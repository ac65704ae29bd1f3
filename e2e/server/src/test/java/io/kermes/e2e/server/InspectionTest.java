package io.kermes.e2e.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.e2e.harness.Client;
import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.Server;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** MONITOR, SLOWLOG, LATENCY, MEMORY and DEBUG, in what Redis's own suite does not check on an external server. */
final class InspectionTest {
    @AutoClose
    private static final Server KERMES =
            Launch.kermes().with("enable-debug-command", "local").start();

    @AutoClose
    private static final Server REDIS =
            Launch.redis().with("enable-debug-command", "local").start();

    @AutoClose
    private final Client client = KERMES.connect();

    @BeforeEach
    void empty() {
        client.call("FLUSHALL");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ROLE; WAIT 0 0; WAIT 1 10; WAIT 1 -1; WAIT x 1; WAIT 1 x; MULTI; WAIT 1 0; EXEC",
                "SLOWLOG GET -2; SLOWLOG GET 1 2; LATENCY HISTORY none; LATENCY RESET none; MULTI; MONITOR; EXEC",
                "MEMORY USAGE none; MEMORY USAGE none SAMPLES; MEMORY USAGE none SAMPLES -1; MEMORY PURGE; LOLWUT VERSION x",
                "DEBUG POPULATE 2 p 12; GET p:1; DEBUG POPULATE 3 p 2; MGET p:1 p:2; DEBUG OBJECT none; DEBUG SLEEP",
                "DEBUG ERROR oops; DEBUG PROTOCOL map; DEBUG PROTOCOL push; DEBUG PROTOCOL x; DEBUG DIGEST-VALUE none",
                "CLIENT NO-EVICT ON; CLIENT NO-EVICT x; CONFIG SET maxmemory-clients 101%",
                "CONFIG SET client-output-buffer-limit 'x 1 1 1'; CONFIG SET client-output-buffer-limit 'normal 1 1'",
                "CONFIG SET latency-tracking-info-percentiles 101; CONFIG GET latency-tracking-info-percentiles"
            })
    void repliesAreThoseOfRedis(String requests) {
        assertThat(Transcript.of(KERMES.connect(), requests)).isEqualTo(Transcript.of(REDIS.connect(), requests));
    }

    @Test
    void monitorShowsWhatRedisShows() {
        assertThat(monitored(KERMES)).hasSizeGreaterThan(5).isEqualTo(monitored(REDIS));
    }

    @Test
    void slowLogHoldsNoPassword() {
        Transcript.of(
                KERMES.connect(),
                "CONFIG SET slowlog-log-slower-than 0; SLOWLOG RESET; AUTH hush; HELLO 2 AUTH user hush; "
                        + "CONFIG SET hz 10 MASTERAUTH hush; CONFIG SET hz requirepass hush; CONFIG SET slowlog-log-slower-than 10000");

        assertThat(client.call("SLOWLOG", "GET").items().reversed())
                .extracting(entry -> String.join(" ", entry.items().get(3).texts()))
                .startsWith(
                        "SLOWLOG RESET",
                        "AUTH (redacted)",
                        "HELLO 2 AUTH (redacted) (redacted)",
                        "CONFIG SET hz 10 MASTERAUTH (redacted)",
                        "CONFIG SET hz requirepass (redacted)");
    }

    @Test
    void slowCommandIsASpikeAndShowsInItsPercentiles() {
        client.call("CONFIG", "SET", "latency-monitor-threshold", 20);
        client.call("DEBUG", "SLEEP", 0.05);

        assertThat(client.call("LATENCY", "GRAPH", "command").text())
                .startsWith("command - high")
                .contains("###");
        assertThat(client.call("LATENCY", "DOCTOR").text()).contains("SLOWLOG");
        String percentiles = client.fields("INFO", "latencystats").get("latency_percentiles_usec_debug");
        assertThat(Double.parseDouble(percentiles.replaceFirst("p50=.*,p99=.*,p99.9=", "")))
                .isGreaterThanOrEqualTo(50_000);
    }

    @Test
    void clientListShowsATransactionAndItsDisturbedWatch() {
        try (Client other = KERMES.connect()) {
            long id = other.call("CLIENT", "ID").asLong();
            other.pipeline(List.of(List.of("WATCH", "k"), List.of("MULTI"), List.of("GET", "k")));
            client.call("SET", "k", "v");

            assertThat(client.call("CLIENT", "LIST", "ID", id).text())
                    .contains(" flags=xd ", " multi=1 ", " multi-mem=20 ");
            other.call("DISCARD");
            assertThat(client.call("CLIENT", "LIST", "ID", id).text()).contains(" flags=N ", " multi=-1 ");
        }
    }

    @Test
    void memoryCommandsFollowTheData() {
        client.call("DEBUG", "POPULATE", 10, "key", 100_000);

        assertThat(client.call("MEMORY", "USAGE", "key:1").asLong()).isBetween(100_000L, 125_000L);
        Map<String, Reply> stats = client.call("MEMORY", "STATS").asMap();
        assertThat(stats.get("keys.count").asLong()).isEqualTo(10);
        assertThat(stats.get("dataset.bytes").asLong())
                .isBetween(1_000_000L, stats.get("total.allocated").asLong());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            SADD a 1 2 3; SADD b x 3 2 1; SREM b x               | true
            HSET a f 1 g 2; HSET b g 2 f 1                       | true
            ZADD a 1 x 2 y; ZADD b 2 y 1 x                       | true
            SET a 1 EX 100; SET b 1 EX 200                       | true
            HSET a f 1 g 2; HSET b f 2 g 1                       | false
            HSET a f 1; HSET b f 1; HEXPIRE b 100 FIELDS 1 f     | false
            RPUSH a x y; RPUSH b y x                             | false
            RPUSH a xy z; RPUSH b x yz                           | false
            XADD a 1-1 f v; COPY a b                             | true
            XADD a 1-1 f v; XADD b 1-2 f v                       | false
            SADD a x; RPUSH b x                                  | false
            SET a 1; SET b 1 EX 100                              | false
            """)
    void digestDependsOnTheValueAlone(String requests, boolean equal) {
        Transcript.of(KERMES.connect(), requests);

        assertThat(Set.copyOf(client.call("DEBUG", "DIGEST-VALUE", "a", "b").texts()))
                .hasSize(equal ? 1 : 2);
    }

    @Test
    void digestOfAllCoversNamesAndDatabases() {
        List<String> digests = Stream.of("PING", "SET a 1", "RENAME a b", "MOVE b 1")
                .map(request -> {
                    Transcript.of(KERMES.connect(), request);
                    return client.call("DEBUG", "DIGEST").text();
                })
                .toList();

        assertThat(digests).doesNotHaveDuplicates().startsWith("0".repeat(40));
    }

    @Test
    void debugIsOffByDefault() {
        try (Server server = Launch.kermes().start()) {
            assertThat(server.call("DEBUG", "SLEEP", 0).text()).startsWith("ERR DEBUG command not allowed");
            assertThat(server.call("CONFIG", "SET", "enable-debug-command", "yes")
                            .text())
                    .contains("immutable");
        }
    }

    private static List<String> monitored(Server server) {
        try (Client monitor = server.connect()) {
            monitor.call("MONITOR");
            Transcript.of(
                    server.connect(),
                    "SELECT 2; ECHO \"a\\r\\n\\\"\\\\\\x00\\xff\\a\\b\\t~\"; AUTH hush; CONFIG GET hz; NOPE; "
                            + "HELLO 2 AUTH user hush; MULTI; INCR n; EXEC; BLPOP none 0.01; EVAL 'return redis.call([[GET]], [[n]])' 0");
            return Stream.generate(() -> monitor.read().text())
                    .takeWhile(line -> !line.contains("QUIT"))
                    .map(line -> line.replaceAll("^\\d+\\.\\d{6} |:\\d+(?=])", ""))
                    .toList();
        }
    }
}
