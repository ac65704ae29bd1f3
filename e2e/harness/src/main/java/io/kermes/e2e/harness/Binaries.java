package io.kermes.e2e.harness;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;

/** Finds each server's executable, or says how to get it. */
public final class Binaries {
    private static final String VALKEY_VERSION = "9.1.0";

    private Binaries() {}

    public static Path kermes() {
        Path launcher = Checkout.root().resolve("dist/bin/kermes-server");
        if (!Files.isExecutable(launcher)) {
            throw new IllegalStateException(launcher + " is missing: run `make build`");
        }
        return launcher;
    }

    static Path kermesProxy() {
        return kermes().resolveSibling("kermes-proxy");
    }

    static Path redis() {
        return installed("redis-server");
    }

    static Path twemproxy() {
        return installed("nutcracker");
    }

    static synchronized Path valkey() {
        Path folder = Checkout.root().resolve(".cache/valkey-" + VALKEY_VERSION);
        Path binary = folder.resolve("bin/valkey-server");
        if (!Files.isExecutable(binary)) {
            Path micromamba = onPath("micromamba")
                    .orElseThrow(() -> new IllegalStateException(
                            "Install micromamba to fetch Valkey %s, or put your own build at %s"
                                    .formatted(VALKEY_VERSION, binary)));
            Io.run(() -> fetchValkey(micromamba, folder, binary));
        }
        return binary;
    }

    private static void fetchValkey(Path micromamba, Path folder, Path binary) throws IOException {
        // Staged beside its final place, so that another process sees all of it or none.
        Path cache = Files.createDirectories(folder.getParent());
        try (var staging = new TempFolder(Files.createTempDirectory(cache, "staging"))) {
            Path prefix = staging.path().resolve("prefix");
            Tool.run(
                    micromamba.toString(),
                    "create",
                    "--yes",
                    "--prefix=" + prefix,
                    "--override-channels",
                    "--channel=conda-forge",
                    "valkey-server=" + VALKEY_VERSION);
            try {
                Files.move(prefix, folder, ATOMIC_MOVE);
            } catch (IOException e) {
                if (!Files.isExecutable(binary)) {
                    throw e;
                }
            }
        }
    }

    /** A program whose Debian package has the same name. */
    private static Path installed(String name) {
        return onPath(name)
                .orElseThrow(
                        () -> new IllegalStateException(name + " is not on PATH: run `apt-get install " + name + "`"));
    }

    /** Only root has /usr/sbin on its PATH. */
    private static Optional<Path> onPath(String name) {
        String folders = System.getenv().getOrDefault("PATH", "") + File.pathSeparator + "/usr/sbin";
        return Arrays.stream(folders.split(File.pathSeparator, -1))
                .map(folder -> Path.of(folder, name).toAbsolutePath())
                .filter(Files::isExecutable)
                .findFirst();
    }
}
