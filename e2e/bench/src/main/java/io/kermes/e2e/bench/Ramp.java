package io.kermes.e2e.bench;

import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;

/** The rates of a new process under full load, slice by slice. Times count from its start. */
record Ramp(Duration firstReply, List<Slice> slices) {
    private static final double NEAR = 0.9;

    /** One lucky slice is not yet full speed. */
    private static final int WINDOW = 5;

    record Slice(Duration end, double opsPerSecond) {}

    /** The median of the last quarter. */
    double steadyRate() {
        return rate(slices.size() * 3 / 4, slices.size());
    }

    /** The end of the first slice that is near the steady rate, as is the median of the window that it begins. */
    Duration nearSteady() {
        double threshold = NEAR * steadyRate();
        return IntStream.range(0, slices.size())
                .filter(i -> slices.get(i).opsPerSecond() >= threshold
                        && rate(i, Math.min(slices.size(), i + WINDOW)) >= threshold)
                .mapToObj(slices::get)
                .findFirst()
                .orElse(slices.getLast())
                .end();
    }

    private double rate(int from, int to) {
        return Scorecard.median(slices.subList(from, to).stream().mapToDouble(Slice::opsPerSecond));
    }
}
