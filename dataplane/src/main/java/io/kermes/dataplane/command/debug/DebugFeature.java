package io.kermes.dataplane.command.debug;

import io.kermes.dataplane.command.Audience;
import io.kermes.dataplane.command.CommandTable;
import io.kermes.dataplane.command.feature.Services;
import io.kermes.dataplane.config.Setting;
import io.kermes.dataplane.keyspace.Entry;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/** Adds DEBUG to a server. */
public final class DebugFeature {
    static final Setting<Audience> AUDIENCE =
            Setting.choice("enable-debug-command", Audience.NO).startupOnly();

    public static final List<Setting<?>> SETTINGS = List.of(AUDIENCE);

    private DebugFeature() {}

    /** {@code pauseChores} stops the periodic background work, or lets it go on. */
    public static void install(
            Services services,
            Consumer<Boolean> pauseChores,
            ToLongFunction<Entry> serializedBytes,
            Object moreSubcommands) {
        CommandTable subcommands = new CommandTable();
        Stream.of(
                        new ControlCommands(pauseChores, services.dispatcher().calls()),
                        new DataCommands(serializedBytes),
                        new ReplyCommands(),
                        moreSubcommands)
                .forEach(subcommands::register);
        services.register(new DebugCommand(services.config().get(AUDIENCE), subcommands));
    }
}
