package io.kermes.dataplane.command.memory;

import io.kermes.dataplane.config.Setting;
import io.kermes.dataplane.keyspace.EvictionPolicy;
import java.util.List;
import java.util.stream.Stream;

/** Settings of the memory limit and of eviction. */
public final class MemorySettings {
    public static final Setting<Long> MAX_BYTES = Setting.bytes("maxmemory", 0, 0, Long.MAX_VALUE);
    public static final Setting<EvictionPolicy> POLICY = Setting.choice("maxmemory-policy", EvictionPolicy.NOEVICTION);

    static final Setting<Integer> SAMPLES = Setting.integer("maxmemory-samples", 5, 1, 64);
    static final Setting<Integer> LFU_LOG_FACTOR = Setting.integer("lfu-log-factor", 10, 0, Integer.MAX_VALUE);
    static final Setting<Integer> LFU_DECAY_MINUTES = Setting.integer("lfu-decay-time", 1, 0, Integer.MAX_VALUE);

    public static final List<Setting<?>> ALL = Stream.concat(
                    Stream.<Setting<?>>of(MAX_BYTES, POLICY, SAMPLES, LFU_LOG_FACTOR, LFU_DECAY_MINUTES),
                    Stream.of("eviction", "expire", "server-del", "user-del", "user-flush")
                            .map(cause -> Setting.bool("lazyfree-lazy-" + cause, false)
                                    .noEffect("large values are always freed in the background")))
            .toList();

    private MemorySettings() {}
}
