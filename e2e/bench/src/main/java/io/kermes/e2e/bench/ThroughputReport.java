package io.kermes.e2e.bench;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The throughput suite's results as Markdown. */
final class ThroughputReport {
    private static final double BYTES_PER_KEY_TARGET = 0.9;

    /** For small values: the least throughput at each depth, as a multiple of the better peer's. */
    private static final Map<Integer, Double> TARGETS = Map.of(1, 1.15, 16, 2.0, 64, 2.5);

    private final Options options;
    private final Standings standings;
    private final String transport;

    ThroughputReport(Options options, Standings standings, String transport) {
        this.options = options;
        this.standings = standings;
        this.transport = transport;
    }

    String markdown() {
        List<Scenario> scenarios = options.scenarios(options.depths);
        return String.join(
                "\n",
                "%s %s used %s.".formatted(standings.setting(), options.subject, transport),
                options.describe(new Dataset(options.keys, options.valueBytes), Rounds.USUAL),
                standings.table(Measure.RATE, scenarios, this::target),
                standings.table(Measure.EFFICIENCY, scenarios, this::target),
                standings.table(Measure.latency("p99 of a batch", Latency::p99), scenarios, _ -> Comparison.noTarget()),
                timeSpent(standings, scenarios),
                memory(),
                standings.cpuShares(scenarios));
    }

    /** The ceiling is the ratio that the subject would reach if it did no work outside the kernel. */
    static String timeSpent(Standings standings, List<Scenario> scenarios) {
        ToDoubleFunction<Sample> user = sample -> sample.nanosPerOperation(CpuTime::user);
        ToDoubleFunction<Sample> kernel = sample -> sample.nanosPerOperation(CpuTime::kernel);
        ToDoubleFunction<Sample> whole = sample -> sample.nanosPerOperation(CpuTime::total);
        var table = new Table();
        table.addRow(
                "User + kernel, ns per operation",
                Stream.concat(standings.names().stream().map(Object::toString), Stream.of("Ceiling")));
        for (Scenario scenario : scenarios) {
            double ceiling = Comparison.Better.HIGHER.leastFlattering(standings
                    .peers()
                    .mapToDouble(
                            peer -> Scorecard.median(peer.ratiosTo(standings.subject(), scenario, whole, kernel))));
            Stream<String> times = standings.cards().stream()
                    .map(card -> "%,.0f + %,.0f".formatted(card.median(scenario, user), card.median(scenario, kernel)));
            table.addRow(scenario.toString(), Stream.concat(times, Stream.of(Comparison.times(ceiling))));
        }
        return table.markdown();
    }

    private String memory() {
        var table = new Comparison<>("Resident memory", standings.names(), standings.cards());
        table.addFigures("Empty, MiB", "%,.1f", card -> card.emptyBytes() / Host.MEBIBYTE);
        table.addFigures("Loaded, MiB", "%,.1f", card -> card.loadedBytes() / Host.MEBIBYTE);
        table.addCost(
                "Bytes per key",
                "%,.1f",
                card -> card.bytesPerKey(options.keys),
                hasLargeValues() ? Comparison.noTarget() : Comparison.atMost(BYTES_PER_KEY_TARGET));
        return table.markdown();
    }

    private DoubleFunction<String> target(Scenario scenario) {
        if (hasLargeValues()) {
            return Comparison.atLeast(ParityReport.TARGET);
        }
        Double target = TARGETS.get(scenario.depth());
        return target == null ? Comparison.noTarget() : Comparison.atLeast(target);
    }

    private boolean hasLargeValues() {
        return options.valueBytes >= ValuesSuite.KILOBYTE;
    }
}
