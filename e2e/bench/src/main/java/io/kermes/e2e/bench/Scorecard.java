package io.kermes.e2e.bench;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** All that was measured of one server. */
final class Scorecard {
    private final String title;
    private final Map<Scenario, List<Sample>> samples = new HashMap<>();
    private long emptyBytes;
    private long loadedBytes;

    Scorecard(String title) {
        this.title = title;
    }

    void add(Scenario scenario, Sample sample) {
        rounds(scenario).add(sample);
    }

    void setEmptyBytes(long emptyBytes) {
        this.emptyBytes = emptyBytes;
    }

    void setLoadedBytes(long loadedBytes) {
        this.loadedBytes = loadedBytes;
    }

    String title() {
        return title;
    }

    long emptyBytes() {
        return emptyBytes;
    }

    long loadedBytes() {
        return loadedBytes;
    }

    double bytesPerKey(int keys) {
        return (double) (loadedBytes - emptyBytes) / keys;
    }

    double median(Scenario scenario, ToDoubleFunction<Sample> measure) {
        return median(rounds(scenario).stream().mapToDouble(measure));
    }

    /** The median of each round's ratio: the machine's speed drifts, but little within a round. */
    double ratioTo(Scorecard peer, Scenario scenario, ToDoubleFunction<Sample> measure) {
        return median(ratiosTo(peer, scenario, measure));
    }

    DoubleStream ratiosTo(Scorecard peer, Scenario scenario, ToDoubleFunction<Sample> measure) {
        return ratiosTo(peer, scenario, measure, measure);
    }

    DoubleStream ratiosTo(
            Scorecard peer, Scenario scenario, ToDoubleFunction<Sample> measure, ToDoubleFunction<Sample> peers) {
        List<Sample> ours = rounds(scenario);
        List<Sample> theirs = peer.rounds(scenario);
        return IntStream.range(0, ours.size())
                .mapToDouble(round -> measure.applyAsDouble(ours.get(round)) / peers.applyAsDouble(theirs.get(round)));
    }

    /** All rounds as one. */
    Sample total(Scenario scenario) {
        return rounds(scenario).stream().reduce(Sample::plus).orElseThrow();
    }

    /** The server's and the load's. */
    String cpuShares(Scenario scenario) {
        return "%.0f%% / %.0f%%"
                .formatted(
                        100 * median(scenario, Sample::serverCpuShare), 100 * median(scenario, Sample::loadCpuShare));
    }

    private List<Sample> rounds(Scenario scenario) {
        return samples.computeIfAbsent(scenario, _ -> new ArrayList<>());
    }

    static double median(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }
}
