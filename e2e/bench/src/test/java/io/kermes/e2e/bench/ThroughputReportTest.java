package io.kermes.e2e.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

final class ThroughputReportTest {
    private static final Scenario SCENARIO = new Scenario(Workload.GET, 16);

    @Test
    void judgesTheMedianOfPairedRatiosAgainstTheBetterPeer() {
        assertThat(report(64))
                .contains("Kermes used epoll.")
                .contains("| GET, pipeline 16 | 400 | 100 | 200 | 2.00× | 1.20× | 1.20× | ≥ 2.00× MISS |")
                .contains("| Bytes per key | 90.0 | 180.0 | 100.0 | 0.50× | 0.90× | 0.90× | ≤ 0.90× pass |");
    }

    @Test
    void largeValuesHaveTheirOwnTarget() {
        assertThat(report(1024)).contains("| 1.20× | ≥ 1.00× pass |").doesNotContain("≥ 2.00×", "≤ 0.90×");
    }

    @Test
    void ceilingIsThePeersWholeTimeOverTheSubjectsKernelTime() {
        Standings standings = Samples.standings(SCENARIO, Samples.of(2_500_000, 1000), Samples.of(1_000_000, 1000));

        assertThat(ThroughputReport.timeSpent(standings, List.of(SCENARIO)).replaceAll(" +", " "))
                .contains("| GET, pipeline 16 | 300 + 100 | 750 + 250 | 10.00× |");
    }

    private static String report(int valueBytes) {
        var options = new Options();
        options.workloads = List.of(Workload.GET);
        options.depths = List.of(SCENARIO.depth());
        options.keys = 10;
        options.valueBytes = valueBytes;
        // Against the last peer, the ratio of the medians would be 2.0 and pass.
        var scorecards =
                List.of(scorecard(900, 120, 400, 600), scorecard(1800, 60, 100, 300), scorecard(1000, 100, 200, 500));
        return new ThroughputReport(options, new Standings(options.products(), scorecards), "epoll")
                .markdown()
                .replaceAll(" +", " ");
    }

    private static Scorecard scorecard(long dataBytes, long... operationsPerRound) {
        var scorecard = new Scorecard("server");
        scorecard.setEmptyBytes(5000);
        scorecard.setLoadedBytes(5000 + dataBytes);
        for (long operations : operationsPerRound) {
            scorecard.add(SCENARIO, Samples.of(operations, 1000));
        }
        return scorecard;
    }
}
