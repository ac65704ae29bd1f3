package io.kermes.e2e.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

final class SnapshotReportTest {
    @Test
    void judgesMemoryAgainstItsOwnLevelAndTimesAgainstTheBetterPeer() {
        var results = List.of(result(11, 300, 250), result(50, 400, 0), result(80, 200, 0));

        String report = new SnapshotReport(new Options(), results).markdown().replaceAll(" +", " ");

        assertThat(report)
                .contains("| Added | 11.0% | 50.0% | 80.0% | 0.22× | 0.14× | 0.22× | ≤ 10% MISS |")
                .contains("| Load, ms | 300 | 400 | 200 | 0.75× | 1.50× | 1.50× | ≤ 1.00× MISS |")
                .contains("| Load less an empty start, ms | 50 | 400 | 200 | 0.13× | 0.25× | 0.25× | |");
    }

    private static SnapshotResult result(int addedPercent, int ms, int emptyStartMs) {
        var time = Duration.ofMillis(ms);
        var replies = new SnapshotResult.Replies(time, 1, time);
        return new SnapshotResult(
                "server",
                new SnapshotResult.Memory(100, 100 + addedPercent),
                replies,
                replies,
                new SnapshotResult.Disk(1, time, time, Duration.ofMillis(emptyStartMs)));
    }
}
