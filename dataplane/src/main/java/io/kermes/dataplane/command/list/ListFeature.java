package io.kermes.dataplane.command.list;

import io.kermes.dataplane.command.feature.Services;

/** Adds lists to a server. */
public final class ListFeature {
    private ListFeature() {}

    public static void install(Services services) {
        services.register(
                new PushCommands(),
                new PopCommands(services.blocker()),
                new MoveCommands(services.blocker()),
                new IndexCommands(),
                new ElementCommands());
    }
}
