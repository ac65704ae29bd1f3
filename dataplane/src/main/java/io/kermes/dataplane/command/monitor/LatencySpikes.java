package io.kermes.dataplane.command.monitor;

import io.kermes.dataplane.command.Clock;
import io.kermes.dataplane.config.Config;
import io.kermes.dataplane.memory.Slice;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** The times that work took longer than {@code latency-monitor-threshold}. */
public final class LatencySpikes {
    private final Clock clock;
    private final Map<LatencyEvent, SpikeHistory> histories = new EnumMap<>(LatencyEvent.class);
    private long thresholdNanos;

    public LatencySpikes(Config config, Clock clock) {
        this.clock = clock;
        config.watch(
                MonitorSettings.SPIKE_MS,
                ms -> thresholdNanos = ms == 0 ? Long.MAX_VALUE : TimeUnit.MILLISECONDS.toNanos(ms));
    }

    public void note(LatencyEvent event, long nanos) {
        if (nanos >= thresholdNanos) {
            histories
                    .computeIfAbsent(event, SpikeHistory::new)
                    .add(TimeUnit.MILLISECONDS.toSeconds(clock.unixMs()), TimeUnit.NANOSECONDS.toMillis(nanos));
        }
    }

    public boolean isEnabled() {
        return thresholdNanos != Long.MAX_VALUE;
    }

    List<SpikeHistory> all() {
        return List.copyOf(histories.values());
    }

    Optional<SpikeHistory> named(Slice label) {
        return histories.values().stream()
                .filter(history -> history.event().label().contentEquals(label))
                .findFirst();
    }

    void forget(SpikeHistory history) {
        histories.remove(history.event());
    }
}
