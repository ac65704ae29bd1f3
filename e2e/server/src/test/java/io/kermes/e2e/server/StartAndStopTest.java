package io.kermes.e2e.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.Server;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

final class StartAndStopTest {
    @Test
    void startsFromAFileSavedOnWindows() {
        String file = "\357\273\277# caf\351\r\nHZ 25\r\ntimeout 5000\r\n";
        try (Server server =
                Launch.kermes().configFile(file).with("timeout", 7000).start()) {
            assertThat(server.call("CONFIG", "GET", "hz", "timeout"))
                    .isEqualTo(Reply.bulks("hz", "25", "timeout", "7000"));
        }
    }

    @Test
    void misspeltDirectiveStopsTheStartAndIsExplained() {
        assertThatThrownBy(
                        () -> Launch.kermes().configFile("hz 5\nmaxclient 9\n").start())
                .hasMessageContainingAll(
                        "status 1", "redis.conf:2: unknown directive 'maxclient': did you mean 'maxclients'?");
    }

    @Test
    void logGoesToItsFileAtTheLevelThatIsSet() throws IOException {
        try (Server server = Launch.kermes().with("logfile", "kermes.log").start()) {
            Path file = server.folder().resolve("kermes.log");
            await().until(() -> Files.readString(file).contains("Ready"));
            server.call("CONFIG", "SET", "loglevel", "warning");
            server.stop();

            assertThat(server.log()).isEmpty();
            assertThat(Files.readAllLines(file).getLast())
                    .matches(server.pid() + ":M \\d\\d \\w{3} \\d{4} [0-9:]{8}\\.\\d{3} \\* Ready .*");
        }
    }

    @Test
    void shutdownAnswersEarlierRequestsAndRunsNoLaterOne() {
        try (Server server = Launch.kermes().start()) {
            assertThat(Transcript.of(server.connect(), "PING; SHUTDOWN NOSAVE; PING"))
                    .isEqualTo("+PONG\r\n");
            assertThat(server.awaitExit()).isZero();
        }
    }

    @Test
    void shutdownThatCannotSaveIsRefusedUnlessForced() throws IOException {
        try (Server server = Launch.kermes().start()) {
            Files.createDirectories(server.folder().resolve("dump.rdb/in-the-way"));
            assertThat(Transcript.of(server.connect(), "SHUTDOWN SAVE; SHUTDOWN SAVE FORCE"))
                    .isEqualTo("-ERR Errors trying to SHUTDOWN. Check logs.\r\n");
            assertThat(server.awaitExit()).isZero();
        }
    }
}
