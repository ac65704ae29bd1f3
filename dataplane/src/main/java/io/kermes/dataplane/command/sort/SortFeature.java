package io.kermes.dataplane.command.sort;

import io.kermes.dataplane.command.feature.Services;

/** SORT and SORT_RO. */
public final class SortFeature {
    private SortFeature() {}

    public static void install(Services services) {
        services.register(new SortCommands());
    }
}
