package io.kermes.e2e.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

final class DurabilityReportTest {
    @Test
    void judgesPipelinedWritesAgainstAsyncAndAgainstThePeers() {
        var scorecards = List.of(
                scorecard(600, DurabilitySuite.SCENARIOS),
                scorecard(1000, DurabilitySuite.SCENARIOS),
                scorecard(600, DurabilitySuite.WRITES));

        String report = new DurabilityReport(new Options(), List.of("Replicated", "Async", "Peer"), scorecards)
                .markdown()
                .replaceAll(" +", " ");

        assertThat(report)
                .contains("| SET, pipeline 16 | 600 | 1,000 | 0.60× | 0.60× | ≥ 0.60× pass |")
                .contains("| GET, pipeline 16 | 600 | 1,000 | 0.60× | 0.60× | |")
                .contains("| SET, pipeline 16 | 600 | 600 | 1.00× | 1.00× | > 1.00× MISS |");
    }

    private static Scorecard scorecard(long operations, List<Scenario> scenarios) {
        var scorecard = new Scorecard("server");
        var sample = Samples.of(operations, 1000);
        scenarios.forEach(scenario -> scorecard.add(scenario, sample));
        return scorecard;
    }
}
