package io.kermes.e2e.bench;

import java.time.Duration;

/** What snapshots cost one server. */
record SnapshotResult(String title, Memory memory, Replies replies, Replies besideLargeValue, Disk disk) {
    record Memory(long beforeBytes, long peakBytes) {
        long addedBytes() {
            return peakBytes - beforeBytes;
        }

        double addedPercent() {
            return 100.0 * addedBytes() / beforeBytes;
        }
    }

    record Replies(Duration slowest, double overwritesPerSecond, Duration save) {}

    record Disk(long fileBytes, Duration save, Duration load, Duration emptyStart) {}
}
