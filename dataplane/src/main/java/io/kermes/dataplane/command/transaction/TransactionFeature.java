package io.kermes.dataplane.command.transaction;

import io.kermes.dataplane.command.admin.InfoSection;
import io.kermes.dataplane.command.feature.Services;

/** Adds transactions to a server. */
public final class TransactionFeature {
    private TransactionFeature() {}

    public static void install(Services services) {
        Watches watches = new Watches(services.keyspace(), services.clients());
        services.dispatcher().addGate(new TransactionGate(services.dispatcher()));
        services.register(new TransactionCommands(services.dispatcher(), watches));
        services.info()
                .add(
                        InfoSection.CLIENTS,
                        fields -> fields.put("watching_clients", watches.watchingClients())
                                .put("total_watched_keys", watches.watchedKeys()));
    }
}
