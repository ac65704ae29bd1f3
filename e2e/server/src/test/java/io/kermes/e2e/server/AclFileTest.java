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
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

final class AclFileTest {
    @TempDir
    private Path folder;

    @Test
    void anyNameAndPatternSurvivesSaveAndLoad() throws IOException {
        try (Server server = withFile("").start()) {
            for (String text : List.of(
                    "", "\"", "\"a\"", "a\"b'", "\\", "a)", "(a", "#", "\377\376", "\357\273\277\205\240\034", "*")) {
                assertThat(server.call(
                                "ACL",
                                "SETUSER",
                                text,
                                ">" + text,
                                "%RW~" + text,
                                "~z",
                                "&" + text,
                                "+select|x" + text,
                                "(+echo|x" + text + " %W~" + text + " ~y &" + text + ")"))
                        .isEqualTo(Reply.OK);
            }
            Reply before = server.call("ACL", "LIST");

            assertThat(server.call("ACL", "SAVE")).isEqualTo(Reply.OK);
            assertThat(server.call("ACL", "LOAD")).isEqualTo(Reply.OK);
            assertThat(server.call("ACL", "LIST")).isEqualTo(before);
        }
    }

    @Test
    void redisReadsTheSavedFileAndKermesReadsItsAnswer() throws IOException {
        try (Server kermes =
                withFile("user a on >p\"w %R~r* &c +@read -mget (+set ~w)").start()) {
            Files.setPosixFilePermissions(file(), PosixFilePermissions.fromString("rw-------"));
            kermes.call("ACL", "SAVE");
            assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file())))
                    .isEqualTo("rw-------");
            try (Server redis = Launch.redis().with("aclfile", file()).start()) {
                assertThat(redis.call("ACL", "SAVE")).isEqualTo(Reply.OK);
            }

            assertThat(kermes.call("ACL", "LOAD")).isEqualTo(Reply.OK);
            assertThat(Transcript.of(kermes.connect(), "AUTH a 'p\"w'; GET r; SET w 1; MGET r"))
                    .startsWith("+OK\r\n$-1\r\n+OK\r\n-NOPERM");
        }
    }

    @Test
    void mistakeIsPlacedAndChangesNothing() throws IOException {
        try (Server server = withFile("\uFEFF# Ours\r\nuser\ta  on nopass\r\n").start()) {
            Map<String, String> mistakes = Map.of(
                    "user c +nope", "rule 1 '+nope': Unknown command",
                    "user c >two hunter2", "rule 2: Syntax error",
                    "user b", "Duplicate user 'b'",
                    "user", "the user has no name",
                    "hunter2", "the line should start with user",
                    "user c (+get", "Unmatched parenthesis");
            for (Map.Entry<String, String> mistake : mistakes.entrySet()) {
                Files.writeString(file(), "user b\n\n" + mistake.getKey());

                assertThat(server.call("ACL", "LOAD").text())
                        .contains("users.acl:3: " + mistake.getValue())
                        .doesNotContain("hunter2");
                assertThat(server.call("ACL", "USERS").texts()).containsExactly("a", "default");
            }
        }
    }

    @Test
    void loadClosesTheClientsOfNamedUsersAfterItsReply() throws IOException {
        try (Server server = withFile("user a on nopass +@all").start()) {
            assertThat(Transcript.of(server.connect(), "AUTH a x; ACL LOAD; PING"))
                    .isEqualTo("+OK\r\n+OK\r\n");
        }
    }

    @Test
    void failedSaveLeavesTheFile() throws IOException {
        try (Server server = withFile("user a").start()) {
            Files.createDirectories(folder.resolve("users.acl.tmp/in-the-way"));

            assertThat(server.call("ACL", "SAVE").text()).contains("error trying to save");
            assertThat(file()).hasContent("user a");
        }
    }

    @Test
    void fileWithNoDefaultUserLeavesItsPassword() throws IOException {
        try (Server server = withFile("user a").with("requirepass", "p").start()) {
            assertThat(Transcript.of(server.connect(), "PING; AUTH p; ACL LOAD; RESET; PING"))
                    .matches("-NOAUTH.*\\s+\\+OK\\s+\\+OK\\s+\\+RESET\\s+-NOAUTH(?s).*");
        }
    }

    @Test
    void emptiedFileThatOpensTheServerIsLogged() throws IOException {
        try (Server server = withFile("user default on >p +@all").start()) {
            Files.writeString(file(), "");
            Transcript.of(server.connect(), "AUTH p; ACL LOAD");

            await().until(() -> server.log().contains("may now do everything with no password"));
        }
    }

    @Test
    void userLinesOfTheConfigAddUp() {
        try (Server server = Launch.kermes()
                .configFile("user default off\nuser a on \">two words\" +acl\n")
                .with("user", "b", "on", "nopass", "(+ping", "~k)")
                .start()) {
            assertThat(Transcript.of(server.connect(), "PING; AUTH a 'two words'; ACL WHOAMI; AUTH b x; PING"))
                    .matches("-NOAUTH.*\\s+\\+OK\\s+\\$1\\s+a\\s+\\+OK\\s+\\+PONG\\s+\\+OK\\s+");
        }
    }

    @Test
    void mistakeStopsTheStart() {
        assertThatThrownBy(() ->
                        Launch.kermes().configFile("user a\nuser b +nope\n").start())
                .hasMessageContaining(":2: rule 1 '+nope'");
        assertThatThrownBy(() -> Launch.kermes().with("aclfile", file()).start())
                .hasMessageContaining("no such file");
        assertThatThrownBy(() -> withFile("").with("user", "a").start()).hasMessageContaining("keep one");
    }

    private Path file() {
        return folder.resolve("users.acl");
    }

    private Launch withFile(String content) throws IOException {
        return Launch.kermes().with("aclfile", Files.writeString(file(), content));
    }
}
