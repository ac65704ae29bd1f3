package io.kermes.dataplane.command.hyperloglog;

import io.kermes.dataplane.command.feature.Services;

/** Adds HyperLogLogs to a server. */
public final class HyperLogLogFeature {
    private HyperLogLogFeature() {}

    public static void install(Services services) {
        services.register(new HyperLogLogCommands(), new HyperLogLogDebugCommands());
    }
}
