package io.kermes.e2e.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/** A table that sets the subject's figures beside its peers'. Of the results, the first is the subject's. */
final class Comparison<T> {
    private final Table table = new Table();
    private final List<T> results;

    enum Better {
        HIGHER,
        LOWER;

        double leastFlattering(DoubleStream ratios) {
            return (this == HIGHER ? ratios.min() : ratios.max()).orElseThrow();
        }
    }

    Comparison(String title, List<?> names, List<T> results) {
        this.results = results;
        var header = new ArrayList<>(List.of(title));
        names.forEach(name -> header.add(name.toString()));
        names.stream().skip(1).forEach(peer -> header.add("÷ " + peer));
        header.addAll(List.of("÷ better", "Target"));
        table.addRow(header);
    }

    static String verdict(String target, boolean met) {
        return target + (met ? " pass" : " MISS");
    }

    void addFigures(String label, String format, ToDoubleFunction<T> figure) {
        table.addRow(figures(label, format, figure));
    }

    /** Adds the ratio to each peer and the least flattering of them, which {@code judge} turns into the last cell. */
    void addRatios(
            String label,
            String format,
            ToDoubleFunction<T> figure,
            ToDoubleFunction<T> ratioTo,
            Better better,
            DoubleFunction<String> judge) {
        List<T> peers = results.subList(1, results.size());
        double toBetterPeer = better.leastFlattering(peers.stream().mapToDouble(ratioTo));
        List<String> row = figures(label, format, figure);
        peers.forEach(peer -> row.add(times(ratioTo.applyAsDouble(peer))));
        row.addAll(List.of(times(toBetterPeer), judge.apply(toBetterPeer)));
        table.addRow(row);
    }

    /** A figure that was measured once, and of which less is better. */
    void addCost(String label, String format, ToDoubleFunction<T> figure, DoubleFunction<String> judge) {
        double subject = figure.applyAsDouble(results.getFirst());
        addRatios(label, format, figure, peer -> subject / figure.applyAsDouble(peer), Better.LOWER, judge);
    }

    static DoubleFunction<String> atLeast(double limit) {
        return ratio -> verdict("≥ " + times(limit), ratio >= limit);
    }

    static DoubleFunction<String> above(double limit) {
        return ratio -> verdict("> " + times(limit), ratio > limit);
    }

    static DoubleFunction<String> atMost(double limit) {
        return ratio -> verdict("≤ " + times(limit), ratio <= limit);
    }

    static DoubleFunction<String> noTarget() {
        return _ -> "";
    }

    String markdown() {
        return table.markdown();
    }

    private List<String> figures(String label, String format, ToDoubleFunction<T> figure) {
        var row = new ArrayList<>(List.of(label));
        results.forEach(result -> row.add(format.formatted(figure.applyAsDouble(result))));
        return row;
    }

    static String times(double ratio) {
        return "%.2f×".formatted(ratio);
    }
}
