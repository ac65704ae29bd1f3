package io.kermes.dataplane.server.process;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.kermes.dataplane.config.Config;
import io.kermes.dataplane.config.ConfigException;
import io.kermes.dataplane.config.ConfigSource;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.ProcessBuilder.Redirect;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * {@code daemonize yes}. A JVM cannot fork, so the starting process runs a second one with the same arguments, and
 * relays its standard error until that says that it is up, or dies.
 */
public final class Daemon {
    private static final String DETACHED = "kermes.detached";
    private static final int UP = 0;

    private Daemon() {}

    /** A supervisor watches the process that it started, so that one must stay. */
    public static boolean isWanted(Config config) {
        return config.get(ProcessSettings.DAEMONIZE) && Supervisor.of(config) == Supervisor.NO && !isDetached();
    }

    /** Returns the status for the starting process to exit with. */
    public static int start(Config config, Class<?> main, String[] arguments) throws IOException {
        ConfigSource source = config.source();
        if (source.file() != null && Files.exists(source.file()) && !Files.isRegularFile(source.file())) {
            throw new ConfigException("a daemon cannot read " + source.file() + " again: give a regular file, or -");
        }
        Process daemon = new ProcessBuilder(command(main, arguments))
                .redirectInput(source.standardInput() == null ? Redirect.INHERIT : Redirect.PIPE)
                .redirectOutput(Redirect.DISCARD)
                .start();
        if (source.standardInput() != null) {
            try (OutputStream input = daemon.getOutputStream()) {
                input.write(source.standardInput().getBytes(ISO_8859_1));
            }
        }
        return relayUntilUp(daemon.getErrorStream())
                ? 0
                : Math.max(daemon.onExit().join().exitValue(), 1);
    }

    static boolean isDetached() {
        return Boolean.getBoolean(DETACHED);
    }

    /** In the daemon: lets the starting process go. Until then, an interrupt from the terminal ends both. */
    static void reportUp() {
        Libc.startSession();
        System.err.write(UP);
        System.err.flush();
        Libc.silenceStandardStreams();
    }

    private static List<String> command(Class<?> main, String[] arguments) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        command.addAll(
                List.of("-D" + DETACHED + "=true", "-cp", System.getProperty("java.class.path"), main.getName()));
        command.addAll(List.of(arguments));
        return command;
    }

    private static boolean relayUntilUp(InputStream errors) throws IOException {
        int next = errors.read();
        for (; next != UP && next >= 0; next = errors.read()) {
            System.err.write(next);
        }
        System.err.flush();
        return next == UP;
    }
}
