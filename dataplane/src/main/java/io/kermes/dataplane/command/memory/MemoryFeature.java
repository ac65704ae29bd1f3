package io.kermes.dataplane.command.memory;

import io.kermes.dataplane.command.admin.InfoSection;
import io.kermes.dataplane.command.feature.Services;
import io.kermes.dataplane.command.monitor.LatencySpikes;
import io.kermes.dataplane.config.Config;
import io.kermes.dataplane.keyspace.EvictionPolicy;
import io.kermes.dataplane.keyspace.Evictor;
import io.kermes.dataplane.keyspace.Keyspace;
import java.util.Locale;
import java.util.stream.Stream;

/** Adds the memory limit to a server. */
public final class MemoryFeature {
    private MemoryFeature() {}

    public static MemoryLimit install(Services services, LatencySpikes spikes) {
        Config config = services.config();
        Evictor evictor = new Evictor(services.keyspace());
        Stream.of(
                        MemorySettings.POLICY,
                        MemorySettings.SAMPLES,
                        MemorySettings.LFU_LOG_FACTOR,
                        MemorySettings.LFU_DECAY_MINUTES)
                .forEach(setting -> config.watch(setting, _ -> configure(services.keyspace(), evictor, config)));
        MemoryLimit limit = new MemoryLimit(services, evictor, spikes);
        config.watch(MemorySettings.MAX_BYTES, limit::setLimit);
        services.dispatcher().addGate(limit);
        services.info()
                .add(
                        InfoSection.MEMORY,
                        fields -> fields.putBytes("maxmemory", config.get(MemorySettings.MAX_BYTES))
                                .put(
                                        "maxmemory_policy",
                                        config.get(MemorySettings.POLICY)
                                                .name()
                                                .toLowerCase(Locale.ROOT)
                                                .replace('_', '-')));
        return limit;
    }

    private static void configure(Keyspace keyspace, Evictor evictor, Config config) {
        EvictionPolicy policy = config.get(MemorySettings.POLICY);
        evictor.configure(policy, config.get(MemorySettings.SAMPLES));
        keyspace.accessClock()
                .configure(
                        policy.countsUses(),
                        config.get(MemorySettings.LFU_LOG_FACTOR),
                        config.get(MemorySettings.LFU_DECAY_MINUTES));
    }
}
