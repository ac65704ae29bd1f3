package io.kermes.e2e.bench;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The scorecards of a contest, as tables of medians and paired ratios. The first is the subject's. */
record Standings(List<?> names, List<Scorecard> cards) {
    /** Who ran, and on what. */
    String setting() {
        return "%s, on %s."
                .formatted(
                        cards.stream().map(Scorecard::title).distinct().collect(Collectors.joining(", ")),
                        Host.describe());
    }

    /** A row for each scenario. */
    String table(Measure measure, List<Scenario> scenarios, Function<Scenario, DoubleFunction<String>> judge) {
        var table = new Comparison<>(measure.title(), names, cards);
        scenarios.forEach(scenario -> addRow(table, scenario.toString(), scenario, measure, judge.apply(scenario)));
        return table.markdown();
    }

    /** A row for each measure. */
    String table(
            String title, Scenario scenario, List<Measure> measures, Function<Measure, DoubleFunction<String>> judge) {
        var table = new Comparison<>(title, names, cards);
        measures.forEach(measure -> addRow(table, measure.title(), scenario, measure, judge.apply(measure)));
        return table.markdown();
    }

    String cpuShares(List<Scenario> scenarios) {
        var table = new Table();
        table.addRow("Core in use: server / load", names.stream().map(Object::toString));
        for (Scenario scenario : scenarios) {
            table.addRow(scenario.toString(), cards.stream().map(card -> card.cpuShares(scenario)));
        }
        return table.markdown();
    }

    double toBetterPeer(Scenario scenario, Measure measure) {
        return measure.better()
                .leastFlattering(peers().mapToDouble(peer -> subject().ratioTo(peer, scenario, measure.figure())));
    }

    Scorecard subject() {
        return cards.getFirst();
    }

    Stream<Scorecard> peers() {
        return cards.stream().skip(1);
    }

    private void addRow(
            Comparison<Scorecard> table,
            String label,
            Scenario scenario,
            Measure measure,
            DoubleFunction<String> judge) {
        table.addRatios(
                label,
                "%,.0f",
                card -> card.median(scenario, measure.figure()),
                peer -> subject().ratioTo(peer, scenario, measure.figure()),
                measure.better(),
                judge);
    }
}
