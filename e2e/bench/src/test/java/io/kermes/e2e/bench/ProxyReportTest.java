package io.kermes.e2e.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

final class ProxyReportTest {
    @Test
    void judgesEachFormByItsCpuTime() {
        var scorecards = List.of(scorecard("twemproxy", 500), scorecard("Pool", 250), scorecard("Cluster", 1000));
        String report = new ProxyReport(new Options(), Rounds.USUAL, "Valkey", scorecards)
                .markdown()
                .replaceAll(" +", " ");
        assertThat(report)
                .contains("| GET, pipeline 1 | 100 | 100 | 100 | 1.00× | 1.00× |")
                .contains("| GET, pipeline 1 | 200 | 400 | 100 | 2.00×, ≥ 1.00× pass | 0.50×, ≥ 1.00× MISS |");
    }

    private static Scorecard scorecard(String title, int cpuMs) {
        var scorecard = new Scorecard(title);
        var sample = Samples.of(100, cpuMs);
        ProxySuite.SCENARIOS.forEach(scenario -> scorecard.add(scenario, sample));
        return scorecard;
    }
}
