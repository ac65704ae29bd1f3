package io.kermes.dataplane.cluster.migration.keys;

import io.kermes.dataplane.command.Command;
import io.kermes.dataplane.command.admin.InfoSection;
import io.kermes.dataplane.command.feature.Services;
import io.kermes.dataplane.net.DataLoop;
import io.kermes.dataplane.net.Dialer;
import io.kermes.dataplane.persistence.rdb.PayloadWriter;

/** Adds MIGRATE to a server. */
public final class MigrateFeature {
    private MigrateFeature() {}

    public static KeysInFlight install(Services services, DataLoop loop, Dialer dialer, PayloadWriter payloads) {
        KeysInFlight inFlight = new KeysInFlight(services);
        Couriers couriers = new Couriers(loop, dialer);
        services.register(new MigrateCommand(services, payloads, inFlight, couriers));
        Command migrate = services.table().require("migrate");
        migrate.locateKeysWith((words, found) -> MigrateRequest.locateKeys(words, migrate.keySpecs(), found));
        services.info().add(InfoSection.STATS, fields -> fields.put("migrate_cached_sockets", couriers.idleCount()));
        return inFlight;
    }
}
