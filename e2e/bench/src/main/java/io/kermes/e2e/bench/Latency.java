package io.kermes.e2e.bench;

import java.time.Duration;
import org.HdrHistogram.Histogram;

/** How long the batches of one turn took. */
record Latency(Duration p50, Duration p99, Duration p999, Duration max) {
    static Latency of(Histogram nanos) {
        return new Latency(at(50, nanos), at(99, nanos), at(99.9, nanos), at(100, nanos));
    }

    private static Duration at(double percentile, Histogram nanos) {
        return Duration.ofNanos(nanos.getValueAtPercentile(percentile));
    }
}
