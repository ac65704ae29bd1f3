package io.kermes.dataplane.cli;

import io.kermes.dataplane.config.Config;
import io.kermes.dataplane.log.Log;
import io.kermes.dataplane.server.SentinelServer;
import java.util.List;
import java.util.stream.IntStream;

/** {@code kermes-sentinel sentinel.conf [--directive value ...]} */
public final class SentinelMain {
    private static final String FLAG = "--sentinel";
    private static final String USAGE = """
            Usage: kermes-sentinel sentinel.conf [--directive value ...]
                   kermes-sentinel --version | --help
            The sentinel keeps its state in the file, so the file and its folder must
            be writable.
            """;

    private SentinelMain() {}

    public static void main(String[] arguments) {
        Program.run("kermes-sentinel", USAGE, arguments, () -> {
            Config config = SentinelServer.newConfig();
            Program.configure(config, SentinelMain.class, withoutFlag(arguments));
            Log.setRole('X');
            SentinelServer server = new SentinelServer(config);
            Program.onSignals(server::onSignal, server::onSignal);
            server.start();
        });
    }

    /** Whether {@code kermes-server} is asked to be a sentinel. */
    static boolean isWanted(String[] arguments) {
        return List.of(arguments).contains(FLAG);
    }

    /** With words after it, the flag is a directive too. */
    private static String[] withoutFlag(String[] arguments) {
        return IntStream.range(0, arguments.length)
                .filter(index -> !arguments[index].equals(FLAG)
                        || (index + 1 < arguments.length && !arguments[index + 1].startsWith("-")))
                .mapToObj(index -> arguments[index])
                .toArray(String[]::new);
    }
}
