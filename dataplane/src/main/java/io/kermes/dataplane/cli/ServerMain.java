package io.kermes.dataplane.cli;

import io.kermes.dataplane.config.Config;
import io.kermes.dataplane.config.ConfigException;
import io.kermes.dataplane.config.ConfigLoader;
import io.kermes.dataplane.log.Log;
import io.kermes.dataplane.log.LogSettings;
import io.kermes.dataplane.server.Server;
import io.kermes.dataplane.server.ServerSettings;
import java.io.IOException;
import java.time.Duration;

/** {@code kermes-server [redis.conf] [--directive value ...]} */
public final class ServerMain {
    private static final Duration MAX_SHUTDOWN_TIME = Duration.ofSeconds(10);

    private ServerMain() {}

    public static void main(String[] arguments) {
        try {
            Config config = new Config(ServerSettings.ALL);
            ConfigLoader.load(config, arguments);
            LogSettings.apply(config);
            Server server = new Server(config);
            Runtime.getRuntime().addShutdownHook(new Thread(() -> onSignal(server), "shutdown"));
            server.start();
        } catch (ConfigException | IOException refusal) {
            Log.flush();
            System.err.println("kermes-server: " + refusal.getMessage());
            Runtime.getRuntime().halt(1);
        }
    }

    /** The JVM exits when this returns, so it waits for the data thread to end the process instead. */
    private static void onSignal(Server server) {
        Log.notice("Received a signal to stop");
        server.shutDown();
        try {
            Thread.sleep(MAX_SHUTDOWN_TIME);
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        }
    }
}
