package io.kermes.dataplane.command.tracking;

import io.kermes.dataplane.command.admin.InfoSection;
import io.kermes.dataplane.command.feature.Services;
import io.kermes.dataplane.config.Setting;
import java.util.List;

/** Adds client-side caching to a server. */
public final class TrackingFeature {
    private static final Setting<Integer> MAX_KEYS =
            Setting.integer("tracking-table-max-keys", 1_000_000, 0, Integer.MAX_VALUE);

    public static final List<Setting<?>> SETTINGS = List.of(MAX_KEYS);

    private TrackingFeature() {}

    public static void install(Services services) {
        ReadKeys readKeys = new ReadKeys(services.keyspace(), services.clients());
        Broadcasts broadcasts = new Broadcasts(
                services.keyspace(), services.dispatcher(), Runtime.getRuntime().maxMemory() / 16);
        Invalidator invalidator = new Invalidator(services, readKeys, broadcasts);
        services.config().watch(MAX_KEYS, invalidator::setMaxKeys);
        services.clients().onReset(invalidator::stop);
        services.register(new TrackingCommands(services.clients(), invalidator));
        services.info().add(InfoSection.CLIENTS, fields -> fields.put("tracking_clients", invalidator.trackerCount()));
        services.info()
                .add(
                        InfoSection.STATS,
                        fields -> fields.put("tracking_total_keys", readKeys.keyCount())
                                .put("tracking_total_items", readKeys.readerCount())
                                .put("tracking_total_prefixes", broadcasts.prefixCount()));
    }
}
