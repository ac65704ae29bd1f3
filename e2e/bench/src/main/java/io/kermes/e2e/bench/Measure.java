package io.kermes.e2e.bench;

import java.time.Duration;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** A figure that is read from each turn. */
record Measure(String title, Comparison.Better better, ToDoubleFunction<Sample> figure) {
    static final Measure RATE = new Measure("Operations per second", Comparison.Better.HIGHER, Sample::opsPerSecond);
    static final Measure EFFICIENCY =
            new Measure("Per server CPU-second", Comparison.Better.HIGHER, Sample::opsPerCpuSecond);

    static Measure latency(String name, Function<Latency, Duration> part) {
        return new Measure(
                name + ", µs",
                Comparison.Better.LOWER,
                sample -> part.apply(sample.load().latency()).toNanos() / 1e3);
    }

    static Measure cpuPerOperation(String name, Function<CpuTime, Duration> part) {
        return new Measure(
                name + ", ns per operation", Comparison.Better.LOWER, sample -> sample.nanosPerOperation(part));
    }
}
