package io.kermes.dataplane.type;

import io.kermes.dataplane.config.Config;
import java.util.stream.Stream;

/** The current value of each {@link EncodingLimit}. */
public final class EncodingLimits {
    private final long[] values = Stream.of(EncodingLimit.values())
            .mapToLong(limit -> limit.setting.defaultValue())
            .toArray();

    public long get(EncodingLimit limit) {
        return values[limit.ordinal()];
    }

    public void set(EncodingLimit limit, long value) {
        values[limit.ordinal()] = value;
    }

    public void follow(Config config) {
        for (EncodingLimit limit : EncodingLimit.values()) {
            config.watch(limit.setting, value -> set(limit, value));
        }
    }
}
