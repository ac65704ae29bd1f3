package io.kermes.e2e.server.persistence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import io.kermes.e2e.harness.Client;
import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.Server;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("compat")
final class FullDiskTest {
    /** More than the room that is left in a file's last page. */
    private static final String LARGE = "x".repeat(100_000);

    @TempDir
    private Path mountPoint;

    @TempDir
    private Path copy;

    @Test
    void failedSaveKeepsTheLastFileAndStopsWritesUntilOneSucceeds() throws IOException {
        try (SmallDisk disk = SmallDisk.start(Subject.launch().with("save", 3600, 1), mountPoint)) {
            Server server = disk.server();
            server.call("SET", "k", "old");
            server.call("SAVE");
            Path file = disk.folder().resolve(Form.RDB_FILE);
            byte[] lastGood = Files.readAllBytes(file);
            server.call("SET", "k", "new");
            disk.fill();

            assertThat(Saves.run(server, "BGSAVE")).containsEntry("rdb_last_bgsave_status", "err");
            assertThat(server.call("SAVE").isError()).isTrue();
            assertThat(server.call("SET", "k", "refused").text()).startsWith("MISCONF");
            assertThat(server.call("GET", "k")).isEqualTo(Reply.bulk("new"));
            assertThat(Files.readAllBytes(file)).isEqualTo(lastGood);
            assertThat(disk.folder().toFile().list()).containsExactlyInAnyOrder(Form.RDB_FILE, "filler");

            disk.free();
            assertThat(Saves.run(server, "BGSAVE")).containsEntry("rdb_last_bgsave_status", "ok");
            assertThat(server.call("SET", "other", 1)).isEqualTo(Reply.OK);
            assertThat(recover(disk, Form.RDB, "GET", "k")).isEqualTo(Reply.bulk("new"));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"always", "everysec", "no"})
    void failedAppendStopsWritesUntilSpaceReturns(String appendFsync) throws IOException {
        assumeFalse(Subject.IS_REDIS && appendFsync.equals("always"), "Redis exits");
        try (SmallDisk disk = startWithAof(appendFsync);
                Client writer = disk.server().connect()) {
            Server server = disk.server();
            server.call("RPUSH", "list", "before");
            disk.fill();
            writer.send("RPUSH", "list", LARGE);

            // Redis acknowledges the write that it could not append.
            assertThat(writer.read().text()).startsWith(Subject.IS_REDIS ? "2" : "MISCONF");
            awaitWriteStatus(server, "err");
            assertThat(server.call("RPUSH", "list", "refused").text())
                    .startsWith("MISCONF")
                    .contains("No space left");
            assertThat(server.call("LINDEX", "list", 0)).isEqualTo(Reply.bulk("before"));

            disk.free();
            awaitWriteStatus(server, "ok");
            assertThat(server.call("RPUSH", "list", "after")).isEqualTo(Reply.integer(3));
            Path increment = Form.aofPart(disk.folder(), "incr");
            Saves.eventually().until(() -> Files.readString(increment).endsWith("after\r\n"));
            assertThat(recover(disk, Form.LIVE_AOF, "LRANGE", "list", 0, -1))
                    .isEqualTo(Reply.bulks("before", LARGE, "after"));
        }
    }

    @Test
    void failedRewriteKeepsTheAofAndCanBeRepeated() throws IOException {
        try (SmallDisk disk = startWithAof("always")) {
            Server server = disk.server();
            server.call("INCR", "n");
            disk.fill();

            // It may fail at once, or in the background.
            server.call("BGREWRITEAOF");
            assertThat(Saves.awaitEnd(server)).containsEntry("aof_last_bgrewrite_status", "err");
            disk.free();
            assertThat(server.call("INCR", "n")).isEqualTo(Reply.integer(2));
            assertThat(recover(disk, Form.LIVE_AOF, "GET", "n")).isEqualTo(Reply.bulk("2"));

            assertThat(Saves.run(server, "BGREWRITEAOF")).containsEntry("aof_last_bgrewrite_status", "ok");
            assertThat(server.call("INCR", "n")).isEqualTo(Reply.integer(3));
            assertThat(recover(disk, Form.LIVE_AOF, "GET", "n")).isEqualTo(Reply.bulk("3"));
        }
    }

    private SmallDisk startWithAof(String appendFsync) {
        return SmallDisk.start(Subject.launch().with("appendonly", "yes").with("appendfsync", appendFsync), mountPoint);
    }

    private static void awaitWriteStatus(Server server, String status) {
        Saves.eventually()
                .untilAsserted(() -> assertThat(Saves.info(server)).containsEntry("aof_last_write_status", status));
    }

    /** Asks Redis, started on a copy of the disk. */
    private Reply recover(SmallDisk disk, Form form, Object... command) {
        disk.copyTo(copy);
        form.check(copy);
        try (Server redis = form.start(Launch.redis(), copy)) {
            return redis.call(command);
        }
    }
}
