package io.kermes.e2e.server.persistence;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.abort;

import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Server;
import io.kermes.e2e.harness.Tool;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A server whose folder is a small file system, mounted where only it can see it, and gone when it ends. */
record SmallDisk(Server server, Path mountPoint) implements AutoCloseable {
    private static final int SIZE_BYTES = 4 << 20;

    /** Skips the test on a machine that allows no such mount. */
    static SmallDisk start(Launch launch, Path mountPoint) {
        List<String> mounting = List.of(
                "unshare",
                "--mount",
                "--map-root-user",
                "sh",
                "-c",
                "mount -t tmpfs -o size=" + SIZE_BYTES + " tmpfs \"$0\" && exec \"$@\"",
                mountPoint.toString());
        try {
            Tool.run(Stream.concat(mounting.stream(), Stream.of("true")).toArray(String[]::new));
        } catch (IllegalStateException | UncheckedIOException refusal) {
            System.err.println(
                    "Skipping a test of a full disk, for want of a mount namespace: " + refusal.getMessage());
            abort(refusal.getMessage());
        }
        return new SmallDisk(launch.under(mounting).with("dir", mountPoint).start(), mountPoint);
    }

    /** The server's folder, as the server sees it. */
    Path folder() {
        return Path.of("/proc/" + server.pid() + "/root" + mountPoint);
    }

    void fill() {
        assertThatThrownBy(() -> Files.write(filler(), new byte[SIZE_BYTES + 1]))
                .isInstanceOf(IOException.class);
    }

    void free() throws IOException {
        Files.delete(filler());
    }

    /** What a server that started now would find. */
    void copyTo(Path target) {
        Tool.run("cp", "-R", folder() + "/.", target.toString());
    }

    @Override
    public void close() {
        server.close();
    }

    private Path filler() {
        return folder().resolve("filler");
    }
}
