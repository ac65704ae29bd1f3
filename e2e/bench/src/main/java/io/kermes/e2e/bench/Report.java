package io.kermes.e2e.bench;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** The results as Markdown. The first scorecard is the subject's, and the rest are its peers'. */
final class Report {
    private static final double BYTES_PER_KEY_TARGET = 1;
    private static final double MEBIBYTE = 1 << 20;

    private final Options options;
    private final List<Scorecard> scorecards;
    private final Scorecard subject;
    private final List<Scorecard> peers;

    private enum Better {
        HIGHER,
        LOWER
    }

    Report(Options options, List<Scorecard> scorecards) {
        this.options = options;
        this.scorecards = scorecards;
        subject = scorecards.getFirst();
        peers = scorecards.subList(1, scorecards.size());
    }

    String markdown() {
        return String.join(
                "\n",
                setting(),
                rounds("Operations per second", Sample::opsPerSecond, Better.HIGHER, Scenario::target),
                rounds("Per server CPU-second", Sample::opsPerCpuSecond, Better.HIGHER, Scenario::target),
                rounds("p99 of a batch, µs", Sample::p99Micros, Better.LOWER, _ -> OptionalDouble.empty()),
                memory(),
                cpuShares());
    }

    private String setting() {
        return """
                %s, on %s.
                %,d keys of %d bytes, values of %,d bytes, %d connections; medians of %d rounds of %,d ms.
                """.formatted(
                        scorecards.stream().map(Scorecard::title).collect(joining(", ")),
                        Host.describe(),
                        options.keys,
                        Dataset.KEY_BYTES,
                        options.valueBytes,
                        options.connections,
                        options.rounds,
                        options.roundMs);
    }

    private String rounds(
            String title, ToDoubleFunction<Sample> measure, Better better, Function<Scenario, OptionalDouble> target) {
        Table table = comparison(title);
        for (Scenario scenario : options.scenarios()) {
            List<String> row = row(scenario.toString(), card -> "%,.0f".formatted(card.median(scenario, measure)));
            row.addAll(judge(peer -> subject.ratioTo(peer, scenario, measure), better, target.apply(scenario)));
            table.addRow(row);
        }
        return table.markdown();
    }

    private String memory() {
        Table table = comparison("Resident memory");
        table.addRow(row("Empty, MiB", card -> "%,.1f".formatted(card.emptyBytes() / MEBIBYTE)));
        table.addRow(row("Loaded, MiB", card -> "%,.1f".formatted(card.loadedBytes() / MEBIBYTE)));
        List<String> row = row("Bytes per key", card -> "%,.1f".formatted(card.bytesPerKey(options.keys)));
        row.addAll(judge(
                peer -> subject.bytesPerKey(options.keys) / peer.bytesPerKey(options.keys),
                Better.LOWER,
                OptionalDouble.of(BYTES_PER_KEY_TARGET)));
        table.addRow(row);
        return table.markdown();
    }

    private String cpuShares() {
        var table = new Table();
        table.addRow(header("Core in use: server / load"));
        for (Scenario scenario : options.scenarios()) {
            table.addRow(row(
                    scenario.toString(),
                    card -> "%.0f%% / %.0f%%"
                            .formatted(
                                    100 * card.median(scenario, Sample::serverCpuShare),
                                    100 * card.median(scenario, Sample::loadCpuShare))));
        }
        return table.markdown();
    }

    private Table comparison(String title) {
        List<String> header = header(title);
        options.peers.forEach(peer -> header.add("÷ " + peer));
        header.addAll(List.of("÷ better", "Target"));
        var table = new Table();
        table.addRow(header);
        return table;
    }

    private List<String> header(String title) {
        var header = new ArrayList<>(List.of(title));
        options.products().forEach(product -> header.add(product.toString()));
        return header;
    }

    private List<String> row(String label, Function<Scorecard, String> cell) {
        var row = new ArrayList<>(List.of(label));
        scorecards.stream().map(cell).forEach(row::add);
        return row;
    }

    /** The ratio to each peer, the least flattering of them, and how that stands to the target. */
    private List<String> judge(ToDoubleFunction<Scorecard> ratioTo, Better better, OptionalDouble target) {
        DoubleSummaryStatistics ratios = peers.stream().mapToDouble(ratioTo).summaryStatistics();
        double toBetterPeer = better == Better.HIGHER ? ratios.getMin() : ratios.getMax();
        var cells = new ArrayList<String>();
        peers.forEach(peer -> cells.add(times(ratioTo.applyAsDouble(peer))));
        cells.add(times(toBetterPeer));
        target.ifPresent(limit -> cells.add(verdict(toBetterPeer, better, limit)));
        return cells;
    }

    private static String verdict(double ratio, Better better, double limit) {
        boolean met = better == Better.HIGHER ? ratio >= limit : ratio <= limit;
        return (better == Better.HIGHER ? "≥ " : "≤ ") + times(limit) + (met ? " pass" : " MISS");
    }

    private static String times(double ratio) {
        return "%.2f×".formatted(ratio);
    }
}
