package io.kermes.e2e.server.metrics;

import static io.kermes.e2e.server.replication.Replicas.eventually;
import static io.kermes.e2e.server.replication.Replicas.follow;
import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.e2e.harness.Client;
import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.Server;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MetricsTest {
    @AutoClose
    private static final Scraped SUBJECT = Scraped.start(Launch.kermes().with("rename-command", "ECHO", "secret-name"));

    private final Server server = SUBJECT.server();

    @BeforeEach
    void reset() {
        server.call("FLUSHALL");
        server.call("CONFIG", "RESETSTAT");
    }

    @Test
    void countsFollowTheCommands(@TempDir Path folder) throws IOException {
        server.call("SET", "key", "value", "EX", 1000);
        server.call("GET", "key");
        server.call("GET", "missing");
        server.call("GET");
        server.call("LPUSH", "key", "value");

        Scrape scrape = SUBJECT.scrape();
        assertThat(scrape.samples())
                .containsEntry("kermes_readiness{state=\"ready\"}", 1.0)
                .containsEntry("redis_commands_total{cmd=\"get\"}", 2.0)
                .containsEntry("redis_commands_rejected_calls_total{cmd=\"get\"}", 1.0)
                .containsEntry("redis_commands_failed_calls_total{cmd=\"lpush\"}", 1.0)
                .containsEntry("redis_errors_total{err=\"WRONGTYPE\"}", 1.0)
                .containsEntry("redis_keyspace_hits_total", 1.0)
                .containsEntry("redis_keyspace_misses_total", 1.0)
                .containsEntry("redis_db_keys_expiring{db=\"db0\"}", 1.0)
                .containsEntry("redis_db_keys{db=\"db1\"}", 0.0);
        assertThat(SUBJECT.scrape().samples())
                .containsEntry(
                        "redis_commands_processed_total", scrape.samples().get("redis_commands_processed_total"));
        scrape.assertPromtoolAccepts(folder);
    }

    @Test
    void theHistogramIsThatOfLatencyHistogram() {
        try (Client client = server.connect()) {
            client.pipeline(Collections.nCopies(500, List.of("INCR", "counter")));
        }
        Reply reported = server.call("LATENCY", "HISTOGRAM", "INCR").asMap().get("incr");
        List<Reply> buckets = reported.asMap().get("histogram_usec").items();

        Map<String, Double> samples = SUBJECT.scrape().samples();
        assertThat(samples).containsEntry(bucket("+Inf"), 500.0).containsKeys(bucket(1), bucket(4_294_967));
        assertThat(buckets).isNotEmpty();
        for (int index = 0; index < buckets.size(); index += 2) {
            assertThat(samples).containsEntry(bucket(buckets.get(index).asLong()), (double)
                    buckets.get(index + 1).asLong());
        }
    }

    @Test
    void noKeyValueOrSecretIsShown() {
        server.call("CONFIG", "SET", "masterauth", "secret-password", "slowlog-log-slower-than", 0);
        server.call("SET", "secret-key", "secret-value");
        server.call("secret-name", "secret-text");
        server.call("EVAL", "return redis.error_reply(KEYS[1] .. ' is taken')", 1, "secret-key");

        assertThat(SUBJECT.scrape().text())
                .contains("cmd=\"echo\"", "err=\"other\"")
                .doesNotContain("secret");
    }

    @Test
    void infoShowsNoFieldThatIsOnlyForMetrics() {
        assertThat(server.call("INFO", "everything", "unlisted").text())
                .contains("# Keyspace")
                .doesNotContain("slowlog_length");
    }

    @Test
    @Tag("compat")
    void durabilityIsShownThroughTheLossOfAMajority() {
        try (Scraped primary = Scraped.start(replicated());
                Server replica = replicated().start()) {
            awaitOnes(primary, "kermes_durability_proving", "kermes_readiness{state=\"in_doubt\"}");

            follow(replica, primary.server());
            awaitOnes(primary, "kermes_durability_serving", "kermes_durability_settled", "kermes_primary");

            replica.kill();
            assertThat(primary.server().call("SET", "key", "value").isError()).isTrue();
            awaitOnes(primary, "kermes_durability_no_majority");
            assertThat(primary.scrape().samples())
                    .containsEntry("kermes_durability_serving", 0.0)
                    .containsEntry("kermes_durability_settled", 0.0);
        }
    }

    @Test
    @Tag("compat")
    void aServerIsScrapedThroughABusyScriptAndALoad() {
        Launch launch = Launch.kermes().with("busy-reply-threshold", 10).with("enable-debug-command", "yes");
        try (Scraped busy = Scraped.start(launch);
                Client client = busy.server().connect()) {
            client.send("EVAL", "while true do end", 0);
            eventually().until(() -> busy.server().call("PING").isError());
            assertThat(busy.scrape().samples()).containsKey("redis_errors_total{err=\"BUSY\"}");
            busy.server().call("SCRIPT", "KILL");
            assertThat(client.read().isError()).isTrue();

            client.call("CONFIG", "SET", "key-load-delay", 100_000, "busy-reply-threshold", 5000);
            client.call("EVAL", "for i = 1, 1000 do redis.call('SET', i, i) end", 0);
            client.send("DEBUG", "RELOAD");
            awaitOnes(busy, "redis_loading_dump_file", "kermes_readiness{state=\"loading\"}");
        }
    }

    private static Launch replicated() {
        return Launch.kermes().with("durability", "replicated");
    }

    private static void awaitOnes(Scraped subject, String... series) {
        for (String each : series) {
            eventually()
                    .untilAsserted(() -> assertThat(subject.scrape().samples()).containsEntry(each, 1.0));
        }
    }

    private static String bucket(Object bound) {
        return "redis_commands_latencies_usec_bucket{cmd=\"incr\",le=\"" + bound + "\"}";
    }
}
