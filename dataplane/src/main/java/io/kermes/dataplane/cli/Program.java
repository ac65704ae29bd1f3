package io.kermes.dataplane.cli;

import io.kermes.dataplane.command.Version;
import io.kermes.dataplane.config.Config;
import io.kermes.dataplane.config.ConfigException;
import io.kermes.dataplane.config.ConfigLoader;
import io.kermes.dataplane.log.Log;
import io.kermes.dataplane.log.LogSettings;
import io.kermes.dataplane.server.ServerSettings;
import io.kermes.dataplane.server.process.Daemon;
import java.io.IOException;

/** What starting a server and starting a sentinel have in common. */
final class Program {
    interface Start {
        void run() throws IOException;
    }

    private Program() {}

    /** Answers --help and --version, or starts. A refusal to start ends the process. */
    static void run(String name, String usage, String[] arguments, Start start) {
        try {
            switch (arguments.length == 1 ? arguments[0] : "") {
                case "-h", "--help" -> System.out.print(usage);
                // Scripts look for Redis's version after "v=".
                case "-v", "--version" ->
                    System.out.println("Kermes server " + Version.KERMES + ", for clients of Redis v=" + Version.REDIS);
                default -> start.run();
            }
        } catch (ConfigException | IOException refusal) {
            Log.flush();
            System.err.println(name + ": " + refusal.getMessage());
            Runtime.getRuntime().halt(1);
        }
    }

    /** Loads the settings and opens the log. It does not return if a daemon takes over. */
    static void configure(Config config, Class<?> main, String[] arguments) throws IOException {
        ConfigLoader.load(config, arguments);
        if (Daemon.isWanted(config)) {
            Runtime.getRuntime().halt(Daemon.start(config, main, arguments));
        }
        LogSettings.apply(config, ServerSettings.folder(config));
    }

    static void onSignals(Runnable terminate, Runnable interrupt) {
        Signals.handle("TERM", terminate);
        Signals.handle("INT", interrupt);
        // As in Redis, the loss of a terminal ends nothing.
        Signals.handle("HUP", () -> {});
    }
}
