package io.kermes.e2e.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kermes.e2e.harness.Client;
import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.PortLease;
import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.Server;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

final class ConfigCommandsTest {
    @AutoClose
    private static final Server KERMES = Launch.kermes().configFile("""
            save ""
            rename-command FLUSHALL ""
            rename-command SET 0f-Put_by_a_long_name
            rename-command OBJECT thing
            rename-command PFDEBUG ""
            """).start();

    @Test
    void renamedCommandAnswersOnlyToItsNewName() {
        assertThat(Transcript.of(KERMES.connect(), "MULTI; 0F-put_by_a_long_name k 1; THING encoding k; EXEC"))
                .contains("*2\r\n+OK\r\n$3\r\nint\r\n");
        assertThat(KERMES.call("SET", "k", "v").text()).startsWith("ERR unknown command");
        assertThat(KERMES.call("OBJECT", "ENCODING", "k").text()).startsWith("ERR unknown command");
        assertThat(KERMES.call("EVAL", "return redis.call('flushall')", 0).text())
                .contains("Unknown Redis command");
    }

    @Test
    void portMovesOrStaysWhereItWas() throws IOException {
        try (PortLease other = PortLease.acquire();
                Client client = KERMES.connect()) {
            try (var _ = new ServerSocket(other.port(), 1, Server.LOOPBACK)) {
                assertThat(client.call("CONFIG", "SET", "port", other.port()).text())
                        .contains("Unable to listen");
            }
            // An address for documentation, which no machine has.
            assertThat(client.call("CONFIG", "SET", "bind", "192.0.2.1").text()).contains("Failed to bind");
            assertThat(KERMES.call("PING").text()).isEqualTo("PONG");

            assertThat(client.call("CONFIG", "SET", "port", other.port())).isEqualTo(Reply.OK);

            assertThatThrownBy(KERMES::connect).isInstanceOf(UncheckedIOException.class);
            try (Client moved = Client.connect(other.port())) {
                assertThat(moved.call("CONFIG", "SET", "port", KERMES.port())).isEqualTo(Reply.OK);
            }
        }
    }

    @Test
    void rewrittenFileLoadsInRedis() throws IOException {
        String bytes = "a \"'\\\n\1\377";
        KERMES.call(
                "CONFIG",
                "SET",
                "tls-ciphers",
                bytes,
                "notify-keyspace-events",
                "Ex",
                "client-output-buffer-limit",
                "pubsub 1 2 3");
        KERMES.call("ACL", "SETUSER", "o'neil", "on", ">pw", "~\"*", "+get", "(~b +set)");

        assertThat(KERMES.call("CONFIG", "REWRITE")).isEqualTo(Reply.OK);

        String file = Files.readString(KERMES.folder().resolve("redis.conf"), StandardCharsets.ISO_8859_1);
        try (Server redis = Launch.redis().configFile(file).start()) {
            for (String name : List.of("tls-ciphers", "notify-keyspace-events", "client-output-buffer-limit")) {
                assertThat(redis.call("CONFIG", "GET", name)).isEqualTo(KERMES.call("CONFIG", "GET", name));
            }
            assertThat(redis.call("ACL", "DRYRUN", "o'neil", "GET", "\"k")).isEqualTo(Reply.OK);
            assertThat(redis.call("AUTH", "o'neil", "pw")).isEqualTo(Reply.OK);
        }
    }

    @Test
    void rewriteLeavesOutWhatOtherFilesHold(@TempDir Path folder) throws IOException {
        Path password = Files.writeString(folder.resolve("password"), "secret\n");
        Path users = Files.writeString(folder.resolve("users.conf"), "user ann on nopass\n");
        try (Server kermes = Launch.kermes()
                        .configFile("requirepass-file " + password + "\ninclude " + users)
                        .start();
                Client client = kermes.connect()) {
            client.call("AUTH", "secret");

            assertThat(client.call("CONFIG", "REWRITE")).isEqualTo(Reply.OK);
            assertThat(Files.readAllLines(kermes.folder().resolve("redis.conf")))
                    .noneMatch(line -> line.matches("(user|requirepass) .*"));

            client.call("ACL", "DELUSER", "ann");
            assertThat(client.call("CONFIG", "REWRITE").text()).contains("the user 'ann' has changed");
        }
    }
}
