package io.kermes.dataplane.command.stream;

import io.kermes.dataplane.command.feature.Services;

/** Adds streams to a server. */
public final class StreamFeature {
    private StreamFeature() {}

    public static void install(Services services) {
        services.register(
                new AppendCommands(services.keyspace().encodingLimits()),
                new RangeCommands(),
                new ReadCommands(services.blocker()),
                new GroupCommands(),
                new PendingCommands(),
                new ClaimCommands(),
                new StreamInfoCommands());
    }
}
