package io.kermes.dataplane.command.key;

import io.kermes.dataplane.command.feature.Services;

/** Adds the commands on keys of any type to a server. */
public final class KeyFeature {
    private KeyFeature() {}

    public static void install(Services services) {
        services.register(
                new KeyCommands(),
                new TransferCommands(),
                new ExpiryCommands(),
                new SearchCommands(),
                new ObjectCommands(),
                new DatabaseCommands());
    }
}
