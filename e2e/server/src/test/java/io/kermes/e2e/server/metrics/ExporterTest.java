package io.kermes.e2e.server.metrics;

import static io.kermes.e2e.server.replication.Replicas.eventually;
import static io.kermes.e2e.server.replication.Replicas.follow;
import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Server;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The real redis_exporter is the oracle for every {@code redis_} name. */
@Tag("compat")
class ExporterTest {
    /** Later versions of the exporter have it. */
    private static final String HISTOGRAM = "redis_commands_latencies_usec";

    /** These go up and down by themselves, or with the exporter's own connection and commands. */
    private static final Pattern RESTLESS = Pattern.compile(
            "redis_(connected_clients|client_recent_|mem_|memory_used_(rss_|overhead_)?bytes|db_avg_ttl|start_time"
                    + "|master_last_io|connected_slave_lag|latency_percentiles_usec\\{cmd=\"(?!get\")).*");

    @Test
    void aPrimaryAndItsReplicaAgreeWithTheExporter() throws IOException {
        try (Scraped primary =
                        Scraped.start(Launch.kermes().with("appendonly", "yes").with("maxmemory", "100mb"));
                Scraped replica = Scraped.start(Launch.kermes())) {
            follow(replica.server(), primary.server());
            work(primary.server());
            primary.server().call("WAIT", 1, 0);

            assertThat(assertAgrees(primary)).isEmpty();
            assertThat(assertAgrees(replica)).isEmpty();
        }
    }

    @Test
    void aClusterNodeAgreesWithTheExporter() throws IOException {
        try (Scraped node = Scraped.start(Launch.kermes().with("cluster-enabled", "yes"))) {
            node.server().call("CLUSTER", "ADDSLOTSRANGE", 0, 16_383);
            eventually().until(() -> node.scrape().samples().get("redis_cluster_state") == 1);
            work(node.server());

            assertThat(assertAgrees(node)).isEmpty();
        }
    }

    /** The exporter asks every sentinel for LATENCY and CONFIG, which none has. */
    @Test
    void aSentinelAgreesWithTheExporterAndDrawsNoMoreComplaintsThanRedis(@TempDir Path folder) throws IOException {
        try (Server primary = Launch.redis().start();
                Server peer = Launch.redisSentinel().start();
                Exporter ofPeer = new Exporter(peer);
                Scraped sentinel = Scraped.start(Launch.kermesSentinel())) {
            sentinel.server().call("SENTINEL", "MONITOR", "carts", Server.HOST, primary.port(), 1);
            ofPeer.scrape();

            assertThat(assertAgrees(sentinel, "redis_config_maxclients")).isEqualTo(ofPeer.complaints());
            assertThat(sentinel.scrape().types()).containsKey("redis_sentinel_master_status");
            sentinel.scrape().assertPromtoolAccepts(folder);
        }
    }

    @Test
    void everyNameIsOneThatTheExporterGivesRedis() throws IOException {
        try (Server redis = Launch.redis().with("appendonly", "yes").start();
                Exporter exporter = new Exporter(redis);
                Scraped kermes = Scraped.start(Launch.kermes().with("appendonly", "yes"))) {
            work(redis);
            work(kermes.server());
            Scrape own = kermes.scrape();

            assertThat(exporter.scrape().types())
                    .allSatisfy((name, type) ->
                            assertThat(own.types().getOrDefault(name, type)).isEqualTo(type))
                    .containsKeys(sharedNames(own).toArray(String[]::new));
        }
    }

    /** It leaves a hit, a miss, an error, an expiry time, a slow log and a spike. */
    private static void work(Server server) {
        server.call("CONFIG", "SET", "slowlog-log-slower-than", 0, "latency-monitor-threshold", 1);
        server.call("SET", "key", "value", "EX", 1000);
        server.call("GET", "key");
        server.call("GET", "missing");
        server.call("LPUSH", "key", "value");
        server.call("EVAL", "for i = 1, 3000000 do end", 0);
        server.call("CONFIG", "SET", "slowlog-log-slower-than", -1, "latency-monitor-threshold", 0);
    }

    /** The exporter's value must lie between those from before and after it asked. Returns its complaints. */
    private static List<String> assertAgrees(Scraped subject, String... beyondItsReach) throws IOException {
        try (Exporter exporter = new Exporter(subject.server())) {
            // The first time, its own commands add series.
            exporter.scrape();
            Scrape before = subject.scrape();
            Scrape theirs = exporter.scrape();
            Scrape after = subject.scrape();

            assertThat(theirs.samples()).containsEntry("redis_exporter_last_scrape_error{err=\"\"}", 0.0);
            var softly = new SoftAssertions();
            Set<String> names = sharedNames(before);
            List.of(beyondItsReach).forEach(names::remove);
            names.forEach(name -> softly.assertThat(before.types().get(name))
                    .as(name)
                    .isEqualTo(theirs.types().get(name)));
            softly.assertThat(seriesOf(names, before)).containsExactlyElementsOf(seriesOf(names, theirs));
            softly.assertAll();
            for (String series : seriesOf(names, before)) {
                double first = before.samples().get(series);
                double last = after.samples().get(series);
                if (!RESTLESS.matcher(series).matches()) {
                    softly.assertThat(theirs.samples().get(series))
                            .as(series)
                            .isBetween(Math.min(first, last), Math.max(first, last));
                }
            }
            softly.assertAll();
            return exporter.complaints();
        }
    }

    private static Set<String> sharedNames(Scrape own) {
        Set<String> names = new TreeSet<>(own.types().keySet());
        names.removeIf(name -> name.startsWith("kermes_") || name.equals(HISTOGRAM));
        return names;
    }

    private static List<String> seriesOf(Set<String> names, Scrape scrape) {
        return scrape.samples().keySet().stream()
                .filter(series -> names.contains(Scrape.nameOf(series).replaceFirst("_(sum|count)$", "")))
                .toList();
    }
}
