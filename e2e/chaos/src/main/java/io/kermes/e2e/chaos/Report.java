package io.kermes.e2e.chaos;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/** The results side by side. */
final class Report {
    private final Map<Product, Result> results;
    private final StringBuilder text = new StringBuilder();

    private Report(Map<Product, Result> results) {
        this.results = results;
    }

    static String of(List<Round> schedule, Map<Product, Result> results) {
        return new Report(results).write(schedule);
    }

    private String write(List<Round> schedule) {
        line("", results.keySet().stream().map(Product::title));
        row("Rounds recovered from", Result::rounds);
        row("Rounds that replaced the primary", Result::failovers);
        row("Slot moves completed", Result::moves);
        row("Reads answered", result -> result.count(Operation.Kind.GET, Outcome.ACKNOWLEDGED));
        row("Writes acknowledged", result -> result.writes(Outcome.ACKNOWLEDGED));
        row("Writes refused", result -> result.writes(Outcome.REFUSED));
        row("Writes of unknown outcome", result -> result.writes(Outcome.UNKNOWN));
        row("Registers checked", result -> result.registers().keys());
        row("  not linearizable", result -> result.registers().illegal().size());
        row("  undecided", result -> result.registers().undecided().size());
        row("Appends applied twice, or though refused", Result::unexpected);
        row("Appends acknowledged", result -> result.count(Operation.Kind.RPUSH, Outcome.ACKNOWLEDGED));
        row("  most missing after any round", Result::mostMissing);
        row("  lost", result -> result.lost().size());
        schedule.stream()
                .collect(groupingBy(Round::fault, TreeMap::new, counting()))
                .forEach((fault, times) ->
                        row("    %d x %s".formatted(times, fault.title()), result -> result.lostBy(fault)));
        results.forEach((product, result) -> result.stuck()
                .ifPresent(why -> text.append("%n%s did not recover: %s%n".formatted(product.title(), why))));
        return text.toString();
    }

    private void row(String label, ToLongFunction<Result> figure) {
        line(label, results.values().stream().map(result -> "%,d".formatted(figure.applyAsLong(result))));
    }

    private void line(String label, Stream<String> cells) {
        text.append("%-50s%s%n".formatted(label, cells.map("%10s"::formatted).collect(joining())));
    }
}
