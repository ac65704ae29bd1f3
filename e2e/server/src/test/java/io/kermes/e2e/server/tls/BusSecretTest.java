package io.kermes.e2e.server.tls;

import static io.kermes.e2e.server.tls.Waits.awaitLog;
import static io.kermes.e2e.server.tls.Waits.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.Server;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

final class BusSecretTest {
    private static final String SECRET = "what-members-know";

    @TempDir
    private Path folder;

    @Test
    void nodeWithNoSecretIsRefusedBothWays() throws IOException {
        try (Server member = withSecrets("member", SECRET).start();
                Server stranger = node().start()) {
            meet(stranger, member);
            meet(member, stranger);

            awaitLog(member, "Refusing the bus link with 127.0.0.1: it offers no secret");
            awaitLog(member, "ended with no proof of the secret");
            assertUnheard(member, stranger);
        }
    }

    @Test
    @Tag("compat")
    void nodeWithAWrongSecretIsRefusedUntilItsFileIsRight() throws IOException {
        try (Server member = withSecrets("member", SECRET).start();
                Server other = withSecrets("other", "a-guess").start()) {
            meet(other, member);
            meet(member, other);

            awaitLog(member, "its secret is wrong");
            awaitLog(other, "its secret is wrong");
            assertUnheard(member, other);

            write("other", SECRET);
            awaitJoined(other, member);
            assertThat(member.log().lines())
                    .filteredOn(line -> line.contains("its secret is wrong"))
                    .hasSizeLessThan(3);
            assertThat(member.log()
                            + member.call("INFO", "everything")
                            + member.call("CONFIG", "GET", "*").texts())
                    .doesNotContain(SECRET);
        }
    }

    @Test
    @Tag("compat")
    void everyLineIsAcceptedAndAnEmptiedFileChangesNothing() throws IOException {
        try (Server behind = withSecrets("behind", "old\nnew\n").start();
                Server ahead = withSecrets("ahead", "new\r\nold\r\n").start()) {
            write("behind", "");
            awaitLog(behind, "Keeping the old bus secrets");

            awaitJoined(ahead, behind);
        }
    }

    @Test
    @Tag("compat")
    void emptyFileStopsTheStart() {
        assertThatThrownBy(() -> withSecrets("empty", "\n").start())
                .hasMessageContainingAll("status 1", "must hold 1 to 8 lines, not 0");
    }

    private Launch withSecrets(String name, String secrets) throws IOException {
        return node().with("cluster-auth-file", write(name, secrets));
    }

    private Path write(String name, String secrets) throws IOException {
        return Files.writeString(folder.resolve(name), secrets);
    }

    private static Launch node() {
        return Launch.kermes().with("cluster-enabled", "yes");
    }

    private static void meet(Server from, Server to) {
        assertThat(from.call("CLUSTER", "MEET", Server.HOST, to.port())).isEqualTo(Reply.OK);
    }

    private static void assertUnheard(Server... nodes) {
        assertThat(nodes)
                .allSatisfy(node -> assertThat(node.call("CLUSTER", "INFO").text())
                        .contains("cluster_stats_messages_received:0\r"));
    }

    private static void awaitJoined(Server one, Server other) {
        eventually().untilAsserted(() -> {
            meet(one, other);
            assertConnected(one, other);
            assertConnected(other, one);
        });
    }

    private static void assertConnected(Server from, Server to) {
        String id = to.call("CLUSTER", "MYID").text();
        assertThat(from.call("CLUSTER", "NODES").text().lines())
                .anyMatch(line -> line.startsWith(id) && line.endsWith(" connected"));
    }
}
