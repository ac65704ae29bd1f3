package io.kermes.e2e.server.persistence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import io.kermes.e2e.harness.Client;
import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.Server;
import io.kermes.e2e.server.SampleData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Files pass between Kermes and its peers, in both directions, with their content unchanged. */
final class InterchangeTest {
    @TempDir
    private Path folder;

    @Test
    void dataFromRedisComesBackToItUnchanged() {
        Map<String, Object> content = save(Launch.redis(), Form.AOF_WITH_PREAMBLE, false);
        try (Server server = Form.PLAIN_AOF.start(Subject.launch(), folder)) {
            Form.PLAIN_AOF.saveAndStop(server);
        }

        assertLoads(Launch.redis(), Form.PLAIN_AOF, content, false);
    }

    @Tag("compat")
    @ParameterizedTest
    @EnumSource
    void redisPassesAndLoadsOurFiles(Form form) {
        Map<String, Object> content = save(Subject.launch(), form, false);

        form.check(folder);
        assertLoads(Launch.redis(), form, content, false);
    }

    @Tag("compat")
    @ParameterizedTest
    @EnumSource
    void filesOfRedisLoad(Form form) {
        assertLoads(Subject.launch(), form, save(Launch.redis(), form, false), false);
    }

    /** With no preamble, Valkey rewrites such fields as HSETEX, which is not a command here. */
    @Tag("compat")
    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "PLAIN_AOF")
    void filesOfValkeyLoadWithTheExpiryOfFields(Form form) {
        assumeFalse(Subject.IS_REDIS, "Redis 7.0 has no expiry of fields");

        assertLoads(Subject.launch(), form, save(Launch.valkey(), form, true), true);
    }

    @Tag("compat")
    @ParameterizedTest
    @EnumSource
    void ourOwnFilesLoadWithTheExpiryOfFields(Form form) {
        assumeFalse(Subject.IS_REDIS, "Redis 7.0 has no expiry of fields");

        assertLoads(Subject.launch(), form, save(Subject.launch(), form, true), true);
    }

    /** Before Redis 7 the AOF was one file: what is now the base, with the increment after it. */
    @Tag("compat")
    @ParameterizedTest
    @EnumSource(names = {"AOF_WITH_PREAMBLE", "PLAIN_AOF"})
    void singleFileAofLoadsAndIsAppendedTo(Form form, @TempDir Path oldFolder) throws IOException {
        Map<String, Object> content = save(Launch.redis(), form, false);
        Path single = Files.copy(Form.aofPart(folder, "base"), oldFolder.resolve("appendonly.aof"));
        Files.write(single, Client.encode(List.of("SELECT", 0)), StandardOpenOption.APPEND);
        Files.write(single, Client.encode(List.of("INCR", "added")), StandardOpenOption.APPEND);

        try (Server server = form.start(Subject.launch(), oldFolder)) {
            assertThat(server.call("INCR", "added")).isEqualTo(Reply.integer(2));
            server.stop();
        }

        form.check(oldFolder);
        try (Server redis = form.start(Launch.redis(), oldFolder)) {
            assertThat(redis.call("GETDEL", "added")).isEqualTo(Reply.bulk("2"));
            assertHolds(redis, content, false);
        }
    }

    private Map<String, Object> save(Launch writer, Form form, boolean expiresFields) {
        try (Server server = form.start(writer, folder)) {
            SampleData.write(server, expiresFields);
            Map<String, Object> content = SampleData.describe(server, expiresFields);
            form.saveAndStop(server);
            return content;
        }
    }

    private void assertLoads(Launch reader, Form form, Map<String, Object> content, boolean expiresFields) {
        try (Server server = form.start(reader, folder)) {
            assertHolds(server, content, expiresFields);
        }
    }

    private static void assertHolds(Server server, Map<String, Object> content, boolean expiresFields) {
        Map<String, Object> loaded = SampleData.describe(server, expiresFields);
        assertThat(loaded.keySet()).isEqualTo(content.keySet());
        content.forEach((name, value) -> assertThat(loaded.get(name)).as(name).isEqualTo(value));
    }
}
