package io.kermes.e2e.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.Server;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The files that users already have start the server. */
final class StockConfigTest {
    private static final Path PACKAGED_FILE = Path.of("/etc/redis/redis.conf");

    @Test
    void startsWithEverySettingThatThePeersList() {
        String file = settingsOf(Launch.redis()) + settingsOf(Launch.valkey()) + "slave-priority 7\n";

        try (Server kermes = inItsOwnFolder(file).start()) {
            assertThat(kermes.call("CONFIG", "GET", "replica-priority"))
                    .isEqualTo(Reply.bulks("replica-priority", "7"));
        }
    }

    @Test
    void startsFromTheFileOfTheSystemsPackage() throws IOException {
        assumeTrue(Files.isReadable(PACKAGED_FILE), PACKAGED_FILE + " is not readable here");

        try (Server kermes =
                inItsOwnFolder(Files.readString(PACKAGED_FILE, ISO_8859_1)).start()) {
            assertThat(kermes.call("CONFIG", "REWRITE")).isEqualTo(Reply.OK);
            kermes.restart();
            assertThat(kermes.call("SET", "k", "v")).isEqualTo(Reply.OK);
        }
    }

    private static Launch inItsOwnFolder(String file) {
        Launch launch = Launch.kermes().configFile(file).with("daemonize", "no").with("dir", ".");
        Stream.of("logfile", "pidfile", "unixsocket", "requirepass", "aclfile").forEach(name -> launch.with(name, ""));
        return launch;
    }

    private static String settingsOf(Launch launch) {
        try (Server peer = launch.start()) {
            return peer.call("CONFIG", "GET", "*").asMap().entrySet().stream()
                    .map(setting -> setting.getKey() + " '" + setting.getValue().text() + "'\n")
                    .collect(Collectors.joining());
        }
    }
}
