package io.kermes.dataplane.command.monitor;

import io.kermes.dataplane.config.ConfigException;
import io.kermes.dataplane.config.Setting;
import io.kermes.dataplane.config.Values;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Collectors;

/** Settings of the slow log and of latency tracking. */
public final class MonitorSettings {
    static final Setting<Long> SLOW_MICROS = Setting.longInteger("slowlog-log-slower-than", 10_000, -1, Long.MAX_VALUE)
            .alias("commandlog-execution-slower-than");
    static final Setting<Long> SLOWLOG_LENGTH =
            Setting.longInteger("slowlog-max-len", 128, 0, Long.MAX_VALUE).alias("commandlog-slow-execution-max-len");
    static final Setting<Long> SPIKE_MS = Setting.longInteger("latency-monitor-threshold", 0, 0, Long.MAX_VALUE);
    static final Setting<Boolean> TRACKING = Setting.bool("latency-tracking", true);
    static final Setting<List<Double>> PERCENTILES = Setting.custom(
            "latency-tracking-info-percentiles",
            List.of(50.0, 99.0, 99.9),
            text -> Values.words(text).stream().map(MonitorSettings::percentile).toList(),
            percentiles -> percentiles.stream().map(MonitorSettings::print).collect(Collectors.joining(" ")));

    public static final List<Setting<?>> ALL = List.of(SLOW_MICROS, SLOWLOG_LENGTH, SPIKE_MS, TRACKING, PERCENTILES);

    private MonitorSettings() {}

    static String print(double percentile) {
        return BigDecimal.valueOf(percentile).stripTrailingZeros().toPlainString();
    }

    private static double percentile(String text) {
        try {
            double percentile = new BigDecimal(text).doubleValue();
            if (percentile < 0 || percentile > 100) {
                throw new ConfigException(
                        "latency-tracking-info-percentiles parameters should sit between [0.0,100.0]");
            }
            return percentile;
        } catch (NumberFormatException e) {
            throw new ConfigException("Invalid latency-tracking-info-percentiles parameters", e);
        }
    }
}
