package io.kermes.dataplane.persistence.rdb;

import io.kermes.dataplane.command.feature.Services;
import io.kermes.dataplane.script.FunctionLibraries;

/** Adds DUMP and FUNCTION DUMP to a server. */
public final class DumpFeature {
    private DumpFeature() {}

    public static PayloadWriter install(Services services, FunctionLibraries libraries) {
        PayloadWriter payloads = new PayloadWriter(services.config());
        services.register(new DumpCommands(payloads), new FunctionDumpCommands(payloads, libraries));
        return payloads;
    }
}
