package io.kermes.e2e.server.persistence;

import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.e2e.harness.Bytes;
import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.Server;
import io.kermes.e2e.harness.Tool;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Stream;

/** The ways in which data can lie in a server's folder. */
enum Form {
    RDB,
    LIVE_AOF,
    AOF_WITH_PREAMBLE,
    PLAIN_AOF;

    static final String RDB_FILE = "dump.rdb";
    static final String AOF_FOLDER = "appendonlydir";
    static final String MANIFEST = AOF_FOLDER + "/appendonly.aof.manifest";

    Server start(Launch launch, Path folder) {
        return launch.with("dir", folder)
                .with("appendonly", this == RDB ? "no" : "yes")
                .with("aof-use-rdb-preamble", this == PLAIN_AOF ? "no" : "yes")
                .start();
    }

    /** Leaves all the server's data in this form. */
    void saveAndStop(Server server) {
        switch (this) {
            case RDB -> assertThat(server.call("SAVE")).isEqualTo(Reply.OK);
            case LIVE_AOF -> {}
            case AOF_WITH_PREAMBLE, PLAIN_AOF ->
                assertThat(Saves.run(server, "BGREWRITEAOF")).containsEntry("aof_last_bgrewrite_status", "ok");
        }
        assertThat(server.stop()).isZero();
    }

    /** Throws unless Redis's own tool passes the files. */
    void check(Path folder) {
        Tool.run(
                this == RDB ? "redis-check-rdb" : "redis-check-aof",
                folder.resolve(this == RDB ? RDB_FILE : MANIFEST).toString());
    }

    /** The one file of the AOF that has {@code base} or {@code incr} in its name. */
    static Path aofPart(Path folder, String kind) throws IOException {
        try (Stream<Path> files = Files.list(folder.resolve(AOF_FOLDER))) {
            List<Path> found = files.filter(
                            file -> file.getFileName().toString().contains("." + kind + "."))
                    .toList();
            assertThat(found).hasSize(1);
            return found.getFirst();
        }
    }

    /** Returns the size before. */
    static long append(Path file, String bytes) throws IOException {
        long sizeBytes = Files.size(file);
        Files.write(file, Bytes.of(bytes), StandardOpenOption.APPEND);
        return sizeBytes;
    }
}
