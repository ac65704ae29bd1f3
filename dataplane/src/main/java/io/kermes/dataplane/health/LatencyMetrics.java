package io.kermes.dataplane.health;

import io.kermes.dataplane.command.Command;
import io.kermes.dataplane.command.CommandStats;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Each command's durations in microseconds: the percentiles of INFO, and the counts of LATENCY HISTOGRAM. */
final class LatencyMetrics {
    private static final long FIRST_BOUND_NANOS = 1L << 10;

    /** About four seconds. */
    private static final long LAST_BOUND_NANOS = 1L << 32;

    private LatencyMetrics() {}

    static void write(List<Command> commands, Map<String, String> fields, Page page) {
        List<Command> timed = commands.stream()
                .filter(command -> command.stats().durations().count() > 0)
                .toList();
        page.begin("redis_latency_percentiles_usec", Page.Type.SUMMARY, "A command's durations, as percentiles.");
        timed.forEach(command -> writePercentiles(command, fields, page));
        page.begin("redis_commands_latencies_usec", Page.Type.HISTOGRAM, "A command's durations.");
        timed.forEach(command -> writeBuckets(command, page));
    }

    private static void writePercentiles(Command command, Map<String, String> fields, Page page) {
        Labels labels = Labels.of("cmd", command.name());
        Rows.pairs(fields.getOrDefault("latency_percentiles_usec_" + command.name(), ""))
                .forEach((name, micros) -> page.add(labels.and("quantile", name.substring("p".length())), micros));
        writeTotals(labels, command.stats(), page);
    }

    /** Every bound is written, even one that adds nothing, as only equal buckets can be summed over servers. */
    private static void writeBuckets(Command command, Page page) {
        Labels labels = Labels.of("cmd", command.name());
        CommandStats stats = command.stats();
        Map<Long, Long> counts = stats.durations().cumulativeCounts();
        long seen = 0;
        for (long nanos = FIRST_BOUND_NANOS; nanos <= LAST_BOUND_NANOS; nanos *= 2) {
            seen = counts.getOrDefault(nanos, seen);
            page.add("_bucket", labels.and("le", micros(nanos)), Long.toString(seen));
        }
        page.add(
                "_bucket",
                labels.and("le", "+Inf"),
                Long.toString(stats.durations().count()));
        writeTotals(labels, stats, page);
    }

    private static void writeTotals(Labels labels, CommandStats stats, Page page) {
        page.add("_sum", labels, micros(stats.totalNanos()));
        page.add("_count", labels, Long.toString(stats.durations().count()));
    }

    private static String micros(long nanos) {
        return Long.toString(TimeUnit.NANOSECONDS.toMicros(nanos));
    }
}
