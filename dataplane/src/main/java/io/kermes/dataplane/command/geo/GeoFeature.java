package io.kermes.dataplane.command.geo;

import io.kermes.dataplane.command.feature.Services;

/** Adds the geo commands to a server. */
public final class GeoFeature {
    private GeoFeature() {}

    public static void install(Services services) {
        services.register(new PlaceCommands(), new SearchCommands());
    }
}
