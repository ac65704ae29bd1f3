package io.kermes.dataplane.command.monitor;

import io.kermes.dataplane.command.CallRunner;
import io.kermes.dataplane.command.Command;
import io.kermes.dataplane.command.Histogram;
import io.kermes.dataplane.command.admin.InfoFields;
import io.kermes.dataplane.command.admin.InfoSection;
import io.kermes.dataplane.command.feature.Services;
import io.kermes.dataplane.config.Config;
import java.util.List;
import java.util.stream.Collectors;

/** Adds MONITOR, SLOWLOG and LATENCY to a server. */
public final class MonitorFeature {
    private static final double NANOS_PER_MICRO = 1000;

    private MonitorFeature() {}

    public static void install(Services services, LatencySpikes spikes) {
        Config config = services.config();
        CallRunner calls = services.dispatcher().calls();
        Secrets secrets = new Secrets(config);
        SlowLog slowLog = new SlowLog(config, secrets);
        calls.setObserving(new CallTimer(config, slowLog, spikes), true);
        Monitors monitors = new Monitors(calls, secrets, services.clock());
        services.clients().onReset(monitors::remove);
        services.register(
                new MonitorCommand(monitors),
                new SlowLogCommands(slowLog),
                new LatencyCommands(spikes, services.table()));
        services.info()
                .add(
                        InfoSection.LATENCYSTATS,
                        fields -> services.table()
                                .allWithSubcommands()
                                .forEach(command ->
                                        putPercentiles(fields, command, config.get(MonitorSettings.PERCENTILES))));
        services.info().add(InfoSection.UNLISTED, fields -> {
            putSlowLog(fields, slowLog);
            spikes.all().forEach(history -> putLatest(fields, history));
        });
    }

    private static void putSlowLog(InfoFields fields, SlowLog log) {
        fields.put("slowlog_length", log.size()).put("slowlog_last_id", 0).put("slowlog_last_usec", 0);
        log.newest(1).forEach(last -> fields.put("slowlog_last_id", last.id()).put("slowlog_last_usec", last.micros()));
    }

    private static void putLatest(InfoFields fields, SpikeHistory history) {
        SpikeHistory.Spike latest = history.spikes().getLast();
        fields.put("spike_" + history.event().label(), "time=" + latest.unixSeconds() + ",ms=" + latest.ms());
    }

    private static void putPercentiles(InfoFields fields, Command command, List<Double> percentiles) {
        Histogram durations = command.stats().durations();
        if (durations.count() > 0 && !percentiles.isEmpty()) {
            fields.put(
                    "latency_percentiles_usec_" + command.name(),
                    percentiles.stream()
                            .map(percentile -> "p" + MonitorSettings.print(percentile) + "="
                                    + InfoFields.decimal(durations.nanosAt(percentile) / NANOS_PER_MICRO, 3))
                            .collect(Collectors.joining(",")));
        }
    }
}
