package io.kermes.dataplane.command.sort;

import io.kermes.dataplane.command.feature.Services;

/** Adds SORT to a server. */
public final class SortFeature {
    private SortFeature() {}

    public static void install(Services services) {
        services.register(new SortCommands());
    }
}
