package io.kermes.dataplane.command.hash;

import io.kermes.dataplane.command.feature.Services;

/** Adds hashes to a server. */
public final class HashFeature {
    private HashFeature() {}

    public static void install(Services services) {
        services.register(new WriteCommands(), new ReadCommands(), new ListingCommands(), new FieldExpiryCommands());
    }
}
