package io.kermes.dataplane.command.set;

import io.kermes.dataplane.command.feature.Services;

/** Adds sets to a server. */
public final class SetFeature {
    private SetFeature() {}

    public static void install(Services services) {
        services.register(new MemberCommands(), new RandomMemberCommands(), new AlgebraCommands());
    }
}
