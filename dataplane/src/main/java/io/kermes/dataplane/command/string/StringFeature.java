package io.kermes.dataplane.command.string;

import io.kermes.dataplane.command.feature.Services;

/** Adds strings to a server. */
public final class StringFeature {
    private StringFeature() {}

    public static void install(Services services) {
        services.register(
                new GetCommands(),
                new SetCommands(),
                new CounterCommands(),
                new RangeCommands(services.config()),
                new LcsCommand(services.config()));
    }
}
