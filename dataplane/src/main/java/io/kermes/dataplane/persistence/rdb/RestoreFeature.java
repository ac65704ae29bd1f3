package io.kermes.dataplane.persistence.rdb;

import io.kermes.dataplane.command.feature.Services;
import io.kermes.dataplane.config.Setting;
import io.kermes.dataplane.script.FunctionLibraries;
import java.util.List;

/** Adds the commands that read payloads to a server. */
public final class RestoreFeature {
    public static final List<Setting<?>> SETTINGS = List.of(
            Setting.choice("sanitize-dump-payload", Sanitizing.NO).noEffect("payloads are always checked in full"));

    private enum Sanitizing {
        NO,
        YES,
        CLIENTS
    }

    private RestoreFeature() {}

    public static void install(Services services, FunctionLibraries libraries) {
        services.register(new RestoreCommands(), new FunctionRestoreCommand(libraries));
    }
}
