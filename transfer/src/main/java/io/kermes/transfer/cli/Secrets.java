package io.kermes.transfer.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.kermes.transfer.Failure;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

final class Secrets {
    private static final int MAX_BYTES = 64 * 1024;

    private Secrets() {}

    /** The file's bytes, without the line end that an editor adds. */
    static String read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(MAX_BYTES + 1);
            String secret = new String(bytes, ISO_8859_1).replaceFirst("\r?\n\\z", "");
            if (secret.isEmpty() || bytes.length > MAX_BYTES) {
                throw new Failure("%s must hold from 1 to %d bytes".formatted(file, MAX_BYTES));
            }
            return secret;
        } catch (IOException cause) {
            throw new Failure("cannot read a secret", cause);
        }
    }
}
