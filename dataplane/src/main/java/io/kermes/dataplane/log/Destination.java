package io.kermes.dataplane.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;

/** Where lines go. A write may block. */
interface Destination {
    void write(String lines) throws IOException;

    static Destination standardOutput() {
        return lines -> {
            System.out.write(lines.getBytes(UTF_8));
            System.out.flush();
        };
    }

    /** Opens the file for each write, so that it can be rotated without a signal. */
    static Destination file(Path path) {
        return lines -> {
            try (OutputStream out = new FileOutputStream(path.toFile(), /* append= */ true)) {
                out.write(lines.getBytes(UTF_8));
            }
        };
    }
}
