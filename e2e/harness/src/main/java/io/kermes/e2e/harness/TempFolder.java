package io.kermes.e2e.harness;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;

/** A folder that is deleted, with all that it holds, on close. */
public record TempFolder(Path path) implements AutoCloseable {
    public static TempFolder create() {
        return new TempFolder(Io.get(() -> Files.createTempDirectory("kermes-e2e-")));
    }

    @Override
    public void close() {
        Io.run(() -> {
            try (var files = Files.walk(path)) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(file);
                }
            }
        });
    }
}
