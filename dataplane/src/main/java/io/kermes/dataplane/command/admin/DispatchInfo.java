package io.kermes.dataplane.command.admin;

import io.kermes.dataplane.command.Clock;
import io.kermes.dataplane.command.Command;
import io.kermes.dataplane.command.CommandStats;
import io.kermes.dataplane.command.CommandTable;
import io.kermes.dataplane.command.Dispatcher;
import io.kermes.dataplane.command.ErrorStats;

/** INFO's account of the commands that were run, and of their errors. */
public final class DispatchInfo {
    private static final double NANOS_PER_MICRO = 1000;

    private DispatchInfo() {}

    public static void addTo(Info info, Dispatcher dispatcher, Clock clock) {
        CommandTable table = dispatcher.table();
        ErrorStats errors = dispatcher.errors();
        Rate calls = Rate.of(() -> totalCalls(table), info, clock);
        info.add(
                InfoSection.STATS,
                fields -> fields.put("total_commands_processed", totalCalls(table))
                        .put("instantaneous_ops_per_sec", Math.round(calls.perSecond()))
                        .put("total_error_replies", errors.total()));
        info.add(
                InfoSection.COMMANDSTATS,
                fields -> table.allWithSubcommands().forEach(command -> putStats(fields, command)));
        info.add(
                InfoSection.ERRORSTATS,
                fields -> errors.byCode().forEach((code, count) -> fields.put("errorstat_" + code, "count=" + count)));
        info.onReset(errors::reset);
        info.onReset(() ->
                table.allWithSubcommands().forEach(command -> command.stats().reset()));
    }

    private static long totalCalls(CommandTable table) {
        long calls = 0;
        for (Command command : table.allWithSubcommands()) {
            calls += command.stats().calls();
        }
        return calls;
    }

    private static void putStats(InfoFields fields, Command command) {
        CommandStats stats = command.stats();
        if (stats.calls() + stats.rejectedCalls() > 0) {
            double micros = stats.totalNanos() / NANOS_PER_MICRO;
            fields.put(
                    "cmdstat_" + command.name(),
                    "calls=" + stats.calls()
                            + ",usec=" + (long) micros
                            + ",usec_per_call=" + InfoFields.decimal(micros / Math.max(stats.calls(), 1), 2)
                            + ",rejected_calls=" + stats.rejectedCalls()
                            + ",failed_calls=" + stats.failedCalls());
        }
    }
}
