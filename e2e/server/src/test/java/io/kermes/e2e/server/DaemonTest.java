package io.kermes.e2e.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.kermes.e2e.harness.Binaries;
import io.kermes.e2e.harness.Tool;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

final class DaemonTest {
    private static final String CONFIG = """
            daemonize yes
            pidfile kermes.pid
            port 0
            unixsocket kermes.sock
            unixsocketperm 660
            save ""
            """;

    @TempDir
    Path folder;

    private record Outcome(int status, String output) {}

    @AfterEach
    void endTheDaemon() throws IOException {
        if (Files.exists(folder.resolve("kermes.pid"))) {
            ProcessHandle.of(pid()).ifPresent(ProcessHandle::destroyForcibly);
        }
    }

    @Test
    void detachesServesItsSocketAndLeavesNoFiles() throws Exception {
        Path socket = folder.resolve("kermes.sock");

        assertThat(start()).isEqualTo(new Outcome(0, ""));

        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(socket)))
                .isEqualTo("rw-rw----");
        assertThat(Tool.run("redis-cli", "-s", socket.toString(), "CLIENT", "LIST"))
                .contains(" addr=" + socket + ":0 ", " flags=U ");

        Outcome second = start();
        assertThat(second.status()).isOne();
        assertThat(second.output()).contains("another process listens there");
        assertThat(Tool.run("redis-cli", "-s", socket.toString(), "INFO")).contains("process_id:" + pid());

        ProcessHandle.of(pid()).orElseThrow().destroy();
        await().untilAsserted(() -> assertThat(folder).isEmptyDirectory());
    }

    private Outcome start() throws IOException, InterruptedException {
        Process starter = new ProcessBuilder(Binaries.kermes().toString(), "-", "--dir", folder.toString())
                .redirectErrorStream(true)
                .start();
        try (OutputStream input = starter.getOutputStream()) {
            input.write(CONFIG.getBytes(UTF_8));
        }
        // This ends only when the daemon, too, has let go of the stream.
        String output = new String(starter.getInputStream().readAllBytes(), UTF_8);
        return new Outcome(starter.waitFor(), output);
    }

    private long pid() throws IOException {
        return Long.parseLong(Files.readString(folder.resolve("kermes.pid")).strip());
    }
}
