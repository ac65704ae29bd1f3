package io.kermes.dataplane.command.monitor;

import static io.kermes.dataplane.command.Flag.ADMIN;
import static io.kermes.dataplane.command.Flag.LOADING;
import static io.kermes.dataplane.command.Flag.NOSCRIPT;
import static io.kermes.dataplane.command.Flag.STALE;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.Command;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.CommandTable;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.Histogram;
import io.kermes.dataplane.command.Spec;
import io.kermes.dataplane.resp.RespWriter;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reading the latency spikes, and each command's spread of durations. */
@Family(Group.SERVER)
final class LatencyCommands {
    private final LatencySpikes spikes;
    private final CommandTable table;

    LatencyCommands(LatencySpikes spikes, CommandTable table) {
        this.spikes = spikes;
        this.table = table;
    }

    @Spec(
            name = "latency|latest",
            arity = 2,
            since = "2.8.13",
            flags = {ADMIN, NOSCRIPT, LOADING, STALE},
            summary = "Gives each event's latest spike, and its worst.")
    void latest(Call call) {
        RespWriter reply = call.reply();
        reply.array(spikes.all().size());
        for (SpikeHistory history : spikes.all()) {
            reply.array(4);
            reply.bulk(history.event().label());
            write(history.spikes().getLast(), reply);
            reply.integer(history.worstEverMs());
        }
    }

    @Spec(
            name = "latency|history",
            arity = 3,
            since = "2.8.13",
            flags = {ADMIN, NOSCRIPT, LOADING, STALE},
            syntax = "event",
            summary = "Gives the time and the milliseconds of an event's latest spikes.")
    void history(Call call) {
        List<SpikeHistory.Spike> found =
                spikes.named(call.arg(2)).map(SpikeHistory::spikes).orElse(List.of());
        call.reply().array(found.size());
        for (SpikeHistory.Spike spike : found) {
            call.reply().array(2);
            write(spike, call.reply());
        }
    }

    @Spec(
            name = "latency|reset",
            arity = -2,
            since = "2.8.13",
            flags = {ADMIN, NOSCRIPT, LOADING, STALE},
            syntax = "[event [event ...]]",
            summary = "Forgets the spikes of the named events, or of all.")
    void reset(Call call) {
        List<SpikeHistory> chosen = call.argCount() == 2
                ? spikes.all()
                : call.argsFrom(2)
                        .flatMap(label -> spikes.named(label).stream())
                        .distinct()
                        .toList();
        chosen.forEach(spikes::forget);
        call.reply().integer(chosen.size());
    }

    @Spec(
            name = "latency|graph",
            arity = 3,
            since = "2.8.13",
            flags = {ADMIN, NOSCRIPT, LOADING, STALE},
            syntax = "event",
            summary = "Draws an event's latest spikes.")
    void graph(Call call) {
        SpikeHistory history = spikes.named(call.arg(2))
                .orElseThrow(() ->
                        CommandError.of("No samples available for event '" + CommandError.quoted(call.arg(2)) + "'"));
        call.reply().verbatim(history.graph(TimeUnit.MILLISECONDS.toSeconds(call.nowMs())));
    }

    @Spec(
            name = "latency|doctor",
            arity = 2,
            since = "2.8.13",
            flags = {ADMIN, NOSCRIPT, LOADING, STALE},
            summary = "Sums up the spikes, and says what may have caused them.")
    void doctor(Call call) {
        if (spikes.all().isEmpty()) {
            call.reply()
                    .verbatim(
                            spikes.isEnabled()
                                    ? "Nothing has taken longer than latency-monitor-threshold.\n"
                                    : "Spikes are not recorded. Set latency-monitor-threshold to some milliseconds.\n");
        } else {
            call.reply()
                    .verbatim(spikes.all().stream()
                            .map(history -> history.summary() + history.event().advice() + "\n")
                            .collect(Collectors.joining("\n")));
        }
    }

    @Spec(
            name = "latency|histogram",
            arity = -2,
            since = "7.0.0",
            flags = {ADMIN, NOSCRIPT, LOADING, STALE},
            syntax = "[command [command ...]]",
            summary = "Gives how many calls took at most 1, 2, 4... microseconds, for the named commands or for all.")
    void histogram(Call call) {
        Stream<Command> named = call.argCount() == 2
                ? table.all().stream()
                : call.argsFrom(2).flatMap(name -> Stream.ofNullable(table.named(CommandError.quoted(name))));
        List<Command> commands = named.flatMap(
                        command -> Stream.concat(Stream.of(command), command.subcommands().stream()))
                .filter(command -> command.stats().durations().count() > 0)
                .distinct()
                .toList();
        call.reply().map(commands.size());
        commands.forEach(
                command -> write(command.stats().durations(), call.reply().field(command.name())));
    }

    private static void write(SpikeHistory.Spike spike, RespWriter reply) {
        reply.integer(spike.unixSeconds());
        reply.integer(spike.ms());
    }

    private static void write(Histogram durations, RespWriter reply) {
        Map<Long, Long> counts = durations.cumulativeCounts();
        reply.map(2);
        reply.field("calls").integer(durations.count());
        reply.field("histogram_usec").map(counts.size());
        counts.forEach((nanos, count) -> {
            reply.integer(TimeUnit.NANOSECONDS.toMicros(nanos));
            reply.integer(count);
        });
    }
}
