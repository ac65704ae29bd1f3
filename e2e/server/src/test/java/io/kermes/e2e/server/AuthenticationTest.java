package io.kermes.e2e.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kermes.e2e.harness.Client;
import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.Server;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

final class AuthenticationTest {
    private static final Reply PONG = Reply.status("PONG");
    private static final Reply NOAUTH = Reply.error("NOAUTH Authentication required.");

    @AutoClose
    private static final Server VALKEY =
            Launch.valkey().with("requirepass", "secret").start();

    @AutoClose
    private static final Server KERMES =
            Launch.kermes().with("requirepass", "secret").start();

    @TempDir
    private Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "PING; CONFIG GET requirepass; HELLO; HELLO 3; HELLO 3 AUTH default wrong; PING",
                "AUTH secre; AUTH secrets; AUTH ''; AUTH Default secret; PING; AUTH secret; PING",
                "AUTH default secret; AUTH wrong; PING; RESET; PING"
            })
    void answersAsValkey(String requests) {
        assertThat(Transcript.of(KERMES.connect(), requests)).isEqualTo(Transcript.of(VALKEY.connect(), requests));
    }

    @Test
    void helloLogsIn() {
        try (Client client = KERMES.connect()) {
            client.call("HELLO", 3, "AUTH", "default", "secret");

            assertThat(client.call("GET", "missing")).isEqualTo(Reply.NULL);
        }
    }

    @Test
    void clientThatNeverLoggedInIsServedOnlyWhileThereIsNoPassword() {
        try (Server server = Launch.kermes().start();
                Client owner = server.connect()) {
            owner.call("CONFIG", "SET", "requirepass", "first");
            try (Client stranger = server.connect()) {
                assertThat(stranger.call("PING")).isEqualTo(NOAUTH);
                owner.call("CONFIG", "SET", "requirepass", "");
                assertThat(stranger.call("PING")).isEqualTo(PONG);
                owner.call("CONFIG", "SET", "requirepass", "\0\377");
                assertThat(stranger.call("PING")).isEqualTo(NOAUTH);
                assertThat(stranger.call("AUTH", "first").text()).startsWith("WRONGPASS");
                assertThat(stranger.call("AUTH", "\0\377")).isEqualTo(Reply.OK);
            }
        }
    }

    @Test
    void passwordFileGivesItsLineWithoutTheEnding() throws IOException {
        try (Server server = withPasswordFile("two \"words\r\n").start()) {
            assertThat(server.call("PING")).isEqualTo(NOAUTH);
            assertThat(server.call("AUTH", "two \"words")).isEqualTo(Reply.OK);
            assertThat(server.log()).doesNotContain("words");
        }
    }

    @Test
    void emptyPasswordFileStopsTheStart() {
        assertThatThrownBy(() -> withPasswordFile("\n").start()).hasMessageContaining("must hold one line, not 0");
    }

    @Test
    void twoSourcesOfThePasswordStopTheStart() {
        assertThatThrownBy(() -> withPasswordFile("a").with("requirepass", "b").start())
                .hasMessageContaining("both set");
    }

    private Launch withPasswordFile(String content) throws IOException {
        return Launch.kermes().with("requirepass-file", Files.writeString(folder.resolve("password"), content));
    }
}
