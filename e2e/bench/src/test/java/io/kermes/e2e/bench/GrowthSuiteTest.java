package io.kermes.e2e.bench;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

final class GrowthSuiteTest {
    @Test
    void holdsTheLargerSizeToTheRatiosOfTheSmaller() {
        Standings small = Samples.standings(GrowthSuite.FILL, turn(200, 5), turn(100, 10));
        Standings large = Samples.standings(GrowthSuite.FILL, turn(150, 20), turn(100, 80));

        assertThat(GrowthSuite.tables(3, small, 30, large).replaceAll(" +", " "))
                .contains("| 150 | 100 | 1.50× | 1.50× | ≥ 2.00× MISS |")
                .contains("| 20,000 | 80,000 | 0.25× | 0.25× | ≤ 0.50× pass |");
    }

    @Test
    void oneSlowTurnShowsInTheWholeFill() {
        Sample fill = Samples.scorecard(GrowthSuite.FILL, turn(100, 1), turn(10, 70), turn(100, 2))
                .total(GrowthSuite.FILL);

        assertThat(fill.opsPerSecond()).isEqualTo(70);
        assertThat(fill.load().latency().max()).hasMillis(70);
    }

    private static Sample turn(long operations, long slowestMs) {
        return Samples.of(operations, 1000, 500, slowestMs);
    }
}
