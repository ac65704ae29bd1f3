package io.kermes.dataplane.cli;

import io.kermes.dataplane.command.Version;
import io.kermes.dataplane.config.Config;
import io.kermes.dataplane.config.ConfigException;
import io.kermes.dataplane.config.ConfigLoader;
import io.kermes.dataplane.log.Log;
import io.kermes.dataplane.log.LogSettings;
import io.kermes.dataplane.server.Server;
import io.kermes.dataplane.server.ServerSettings;
import io.kermes.dataplane.server.process.Daemon;
import java.io.IOException;

/** {@code kermes-server [redis.conf] [--directive value ...]} */
public final class ServerMain {

    private static final String USAGE = """
            Usage: kermes-server [redis.conf] [--directive value ...] [-]
                   kermes-server --version | --help

            Settings come from the file, then from standard input if - is given, then
            from the directives. The last value wins. For example:

                kermes-server /etc/redis/redis.conf --port 7000 --maxmemory 2gb
            """;

    private ServerMain() {}

    public static void main(String[] arguments) {
        switch (arguments.length == 1 ? arguments[0] : "") {
            case "-h", "--help" -> System.out.print(USAGE);
            // Scripts look for Redis's version after "v=".
            case "-v", "--version" ->
                System.out.println("Kermes server " + Version.KERMES + ", for clients of Redis v=" + Version.REDIS);
            default -> serve(arguments);
        }
    }

    private static void serve(String[] arguments) {
        try {
            Config config = new Config(ServerSettings.ALL);
            ConfigLoader.load(config, arguments);
            if (Daemon.isWanted(config)) {
                Runtime.getRuntime().halt(Daemon.start(config, ServerMain.class, arguments));
            }
            LogSettings.apply(config, ServerSettings.folder(config));
            Server server = new Server(config);
            Signals.handle("TERM", () -> server.onSignal(false));
            Signals.handle("INT", () -> server.onSignal(true));
            // As in Redis, the loss of a terminal ends nothing.
            Signals.handle("HUP", () -> {});
            server.start();
        } catch (ConfigException | IOException refusal) {
            Log.flush();
            System.err.println("kermes-server: " + refusal.getMessage());
            Runtime.getRuntime().halt(1);
        }
    }
}
