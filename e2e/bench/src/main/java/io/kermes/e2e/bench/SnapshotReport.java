package io.kermes.e2e.bench;

import static java.util.stream.Collectors.joining;

import io.kermes.e2e.bench.SnapshotResult.Memory;
import io.kermes.e2e.bench.SnapshotResult.Replies;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;

/** The snapshot suite's results as Markdown. The first result is the subject's, and the rest are its peers'. */
final class SnapshotReport {
    private static final int MAX_ADDED_PERCENT = 10;

    private final Options options;
    private final List<SnapshotResult> results;

    SnapshotReport(Options options, List<SnapshotResult> results) {
        this.options = options;
        this.results = results;
    }

    String markdown() {
        return String.join(
                "\n",
                setting(),
                memory(),
                replies("BGSAVE under overwrites", SnapshotResult::replies),
                replies("And writes to the large hash", SnapshotResult::besideLargeValue),
                disk());
    }

    private String setting() {
        return """
                %s, on %s.
                %,d values of %,d bytes of text, %,d overwrites a second, a hash of %,d fields; one save for each table.
                """.formatted(
                        results.stream().map(SnapshotResult::title).collect(joining(", ")),
                        Host.describe(),
                        options.snapshotKeys(),
                        SnapshotSuite.VALUE_BYTES,
                        options.snapshotRate,
                        options.snapshotElements);
    }

    private String memory() {
        var table = new Comparison<>("Memory during a BGSAVE", options.products(), parts(SnapshotResult::memory));
        table.addFigures("Before, MiB", "%,.1f", memory -> memory.beforeBytes() / Host.MEBIBYTE);
        table.addFigures("Added, MiB", "%,.1f", memory -> memory.addedBytes() / Host.MEBIBYTE);
        boolean met = results.getFirst().memory().addedPercent() <= MAX_ADDED_PERCENT;
        table.addCost(
                "Added", "%.1f%%", Memory::addedPercent, _ -> Comparison.verdict("≤ " + MAX_ADDED_PERCENT + "%", met));
        return table.markdown();
    }

    private String replies(String title, Function<SnapshotResult, Replies> part) {
        var table = new Comparison<>(title, options.products(), parts(part));
        table.addCost("Slowest reply, ms", "%,.1f", replies -> millis(replies.slowest()), Comparison.atMost(1));
        table.addFigures("Overwrites per second", "%,.0f", Replies::overwritesPerSecond);
        table.addCost("Save, ms", "%,.0f", replies -> millis(replies.save()), Comparison.noTarget());
        return table.markdown();
    }

    private String disk() {
        var table = new Comparison<>("At rest", options.products(), parts(SnapshotResult::disk));
        table.addCost("Save, ms", "%,.0f", disk -> millis(disk.save()), Comparison.atMost(1));
        table.addCost("Load, ms", "%,.0f", disk -> millis(disk.load()), Comparison.atMost(1));
        table.addCost(
                "Load less an empty start, ms",
                "%,.0f",
                disk -> millis(disk.load().minus(disk.emptyStart())),
                Comparison.noTarget());
        table.addCost("File, MiB", "%,.1f", disk -> disk.fileBytes() / Host.MEBIBYTE, Comparison.noTarget());
        return table.markdown();
    }

    private <T> List<T> parts(Function<SnapshotResult, T> part) {
        return results.stream().map(part).toList();
    }

    private static double millis(Duration duration) {
        return duration.toNanos() / 1e6;
    }
}
