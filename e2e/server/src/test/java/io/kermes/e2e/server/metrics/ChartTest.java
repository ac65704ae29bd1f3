package io.kermes.e2e.server.metrics;

import static io.kermes.e2e.server.replication.Replicas.follow;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.kermes.e2e.harness.Checkout;
import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Tool;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The chart's dashboard and alerts, against what servers give. */
class ChartTest {
    private static final Path FILES = Checkout.root().resolve("charts/kermes-operator/files");
    private static final Pattern METRIC = Pattern.compile("\\b(redis|kermes)_\\w+");

    @Test
    void everyMetricThatTheChartNamesExists(@TempDir Path folder) throws IOException {
        Set<String> served = new TreeSet<>();
        try (Scraped primary = Scraped.start(Launch.kermes().with("appendonly", "yes"));
                Scraped replica = Scraped.start(Launch.kermes());
                Scraped node = Scraped.start(
                        Launch.kermes().with("cluster-enabled", "yes").with("durability", "replicated"))) {
            follow(replica.server(), primary.server());
            primary.server().call("GET");
            for (Scraped each : List.of(primary, replica, node)) {
                Scrape scrape = each.scrape();
                scrape.assertPromtoolAccepts(folder);
                scrape.samples().keySet().forEach(series -> served.add(Scrape.nameOf(series)));
            }
        }
        for (String file : List.of("dashboard.json", "alerts.yaml")) {
            assertThat(METRIC.matcher(Files.readString(FILES.resolve(file)))
                            .results()
                            .map(MatchResult::group))
                    .isNotEmpty()
                    .isSubsetOf(served);
        }
    }

    @Test
    void everyQueryOfTheDashboardParses(@TempDir Path folder) throws IOException {
        var json = new ObjectMapper();
        List<Map<String, String>> rules =
                json.readTree(FILES.resolve("dashboard.json").toFile()).findValuesAsText("expr").stream()
                        .map(query -> Map.of("record", "panel", "expr", query.replace("$__rate_interval", "5m")))
                        .toList();
        Path file = folder.resolve("rules.json");
        json.writeValue(file.toFile(), Map.of("groups", List.of(Map.of("name", "panels", "rules", rules))));

        assertThat(rules).isNotEmpty();
        assertThat(Tool.run("promtool", "check", "rules", "--lint=none", file.toString()))
                .contains(rules.size() + " rules found");
    }
}
