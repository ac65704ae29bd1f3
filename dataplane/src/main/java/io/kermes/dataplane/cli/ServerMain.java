package io.kermes.dataplane.cli;

import io.kermes.dataplane.config.Config;
import io.kermes.dataplane.server.Server;
import io.kermes.dataplane.server.ServerSettings;

/** {@code kermes-server [redis.conf] [--directive value ...]} */
public final class ServerMain {

    private static final String USAGE = """
            Usage: kermes-server [redis.conf] [--directive value ...] [-]
                   kermes-server sentinel.conf --sentinel
                   kermes-server --version | --help

            Settings come from the file, then from standard input if - is given, then
            from the directives. The last value wins. For example:

                kermes-server /etc/redis/redis.conf --port 7000 --maxmemory 2gb
            """;

    private ServerMain() {}

    public static void main(String[] arguments) {
        if (SentinelMain.isWanted(arguments)) {
            SentinelMain.main(arguments);
            return;
        }
        Program.run("kermes-server", USAGE, arguments, () -> {
            Config config = new Config(ServerSettings.ALL);
            Program.configure(config, ServerMain.class, arguments);
            Server server = new Server(config);
            Program.onSignals(() -> server.onSignal(false), () -> server.onSignal(true));
            server.start();
        });
    }
}
