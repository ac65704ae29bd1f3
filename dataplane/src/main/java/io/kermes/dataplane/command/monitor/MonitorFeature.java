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
