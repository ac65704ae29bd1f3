package io.kermes.dataplane.command.zset;

import io.kermes.dataplane.command.feature.Services;

/** Adds sorted sets to a server. */
public final class SortedSetFeature {
    private SortedSetFeature() {}

    public static void install(Services services) {
        services.register(
                new AddCommands(),
                new MemberCommands(),
                new RangeCommands(),
                new SpanCommands(),
                new PopCommands(services.blocker()),
                new AlgebraCommands());
    }
}
