package io.kermes.e2e.server.persistence;

import static io.kermes.e2e.server.persistence.Form.append;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kermes.e2e.harness.Bytes;
import io.kermes.e2e.harness.Client;
import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.Server;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a server makes, as it starts, of files that are old, cut short or damaged. */
@Tag("compat")
final class RecoveryTest {
    private static final String HALF_A_COMMAND = "*2\r\n$4\r\nINCR\r\n$1\r";
    private static final String HALF_A_TRANSACTION = "*1\r\n$5\r\nMULTI\r\n*2\r\n$4\r\nINCR\r\n$1\r\nn\r\n";

    @TempDir
    private Path folder;

    @Test
    void aofWinsOverANewerRdb() {
        saveByRedis(Form.LIVE_AOF, 1);
        saveByRedis(Form.RDB, 2);

        try (Server server = Form.LIVE_AOF.start(Subject.launch(), folder)) {
            assertThat(server.call("GET", "n")).isEqualTo(Reply.bulk("1"));
        }
    }

    /** S8. The write after the SET must not bring the key back either. */
    @ParameterizedTest
    @EnumSource
    void keyThatExpiredWhileTheServerWasDownIsGone(Form form) {
        try (Server server = form.start(Subject.launch(), folder)) {
            server.call("SET", "lasting", "v");
            server.call("SET", "k", "v", "EX", 2);
            server.call("APPEND", "k", "more");
            long expiryMs = server.call("PEXPIRETIME", "k").asLong();
            form.saveAndStop(server);
            Saves.eventually().until(() -> System.currentTimeMillis() > expiryMs);
            server.restart();

            assertThat(server.call("KEYS", "*").texts()).containsExactly("lasting");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {HALF_A_COMMAND, HALF_A_TRANSACTION})
    void truncatedTailIsDroppedAndLaterWritesLast(String tail) throws IOException {
        append(incrementByRedis(), tail);

        try (Server server = Form.LIVE_AOF.start(Subject.launch(), folder)) {
            assertThat(server.call("INCR", "n")).isEqualTo(Reply.integer(2));
            server.stop();
            Form.LIVE_AOF.check(folder);
            server.restart();

            assertThat(server.call("GET", "n")).isEqualTo(Reply.bulk("2"));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {HALF_A_COMMAND, HALF_A_TRANSACTION})
    void truncatedTailIsRefusedWhenAsked(String tail) throws IOException {
        Path increment = incrementByRedis();
        long wholeBytes = append(increment, tail);

        assertRefused(
                Form.LIVE_AOF,
                Subject.launch().with("aof-load-truncated", "no"),
                increment,
                "offset " + wholeBytes,
                "aof-load-truncated");
    }

    @Test
    void truncatedPartIsRefusedIfAnotherFollows() throws IOException {
        Path increment = incrementByRedis();
        long wholeBytes = append(increment, HALF_A_COMMAND);
        Files.write(increment.resolveSibling("next"), Client.encode(List.of("INCR", "n")));
        append(folder.resolve(Form.MANIFEST), "file next seq 9 type i\n");

        assertRefused(Form.LIVE_AOF, Subject.launch(), increment, "offset " + wholeBytes);
    }

    @Test
    void damagedCommandIsRefused() throws IOException {
        Path increment = incrementByRedis();
        long wholeBytes = append(increment, "!" + HALF_A_TRANSACTION);

        assertRefused(Form.LIVE_AOF, Subject.launch(), increment, "offset " + wholeBytes, "expected '*'");
    }

    @Test
    void unknownCommandIsRefused() throws IOException {
        Path increment = incrementByRedis();
        long wholeBytes = append(increment, Bytes.asString(Client.encode(List.of("JSON.SET", "k", "$", "1"))));

        assertRefused(Form.LIVE_AOF, Subject.launch(), increment, "offset " + wholeBytes, "JSON.SET");
    }

    @Test
    void missingPartIsRefused() throws IOException {
        Path increment = incrementByRedis();
        Files.delete(increment);

        assertThatThrownBy(() -> Form.LIVE_AOF.start(Subject.launch(), folder).close())
                .hasMessageContainingAll("status 1", increment.getFileName().toString());
    }

    @Test
    void damagedManifestIsRefused() throws IOException {
        saveByRedis(Form.LIVE_AOF, 1);
        Path manifest = folder.resolve(Form.MANIFEST);
        long wholeBytes = append(manifest, "file next seq 1 type i\n");

        assertRefused(Form.LIVE_AOF, Subject.launch(), manifest, "offset " + wholeBytes, "out of order");
    }

    @ParameterizedTest
    @EnumSource(names = {"RDB", "AOF_WITH_PREAMBLE"})
    void damagedSnapshotIsRefused(Form form) throws IOException {
        saveByRedis(form, "intact");
        Path file = form == Form.RDB ? folder.resolve(Form.RDB_FILE) : Form.aofPart(folder, "base");
        Files.write(file, Bytes.of(Bytes.asString(Files.readAllBytes(file)).replace("intact", "broken")));

        assertRefused(form, Subject.launch(), file, "offset ", "checksum");
    }

    private void saveByRedis(Form form, Object value) {
        try (Server redis = form.start(Launch.redis(), folder)) {
            redis.call("SET", "n", value);
            form.saveAndStop(redis);
        }
    }

    private Path incrementByRedis() throws IOException {
        saveByRedis(Form.LIVE_AOF, 1);
        return Form.aofPart(folder, "incr");
    }

    /** The file is left as it was. Only Kermes is held to an explanation. */
    private void assertRefused(Form form, Launch launch, Path file, String... explanation) throws IOException {
        byte[] before = Files.readAllBytes(file);

        var refusal =
                assertThatThrownBy(() -> form.start(launch, folder).close()).hasMessageContaining("exited with status");

        if (!Subject.IS_REDIS) {
            refusal.hasMessageContaining("status 1")
                    .hasMessageContainingAll(explanation)
                    .hasMessageContaining(file.getFileName().toString());
            assertThat(file).hasBinaryContent(before);
        }
    }
}
