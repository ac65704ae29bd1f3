package io.kermes.e2e.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

final class ParityReportTest {
    private static final Scenario SCENARIO = new Scenario(Workload.GET, 16);

    @Test
    void judgesTheRateWhileTheLoadHasTimeToSpare() {
        assertThat(report(500))
                .contains("| 90 | 100 | 0.90× | 0.90× | ≥ 1.00× MISS |", "| 180 | 100 | 1.80× | 1.80× | |")
                .doesNotContain("the one judged");
    }

    @Test
    void judgesTheCpuTimeWhenTheLoadsCoreIsFull() {
        assertThat(report(950))
                .contains("| 90 | 100 | 0.90× | 0.90× | |", "| 180 | 100 | 1.80× | 1.80× | ≥ 1.00× pass |")
                .contains("the one judged");
    }

    private static String report(long loadMs) {
        Standings standings = Samples.standings(SCENARIO, Samples.of(90, 500, loadMs, 1), Samples.of(100, 1000));
        return ParityReport.markdown(standings, List.of(SCENARIO)).replaceAll(" +", " ");
    }
}
