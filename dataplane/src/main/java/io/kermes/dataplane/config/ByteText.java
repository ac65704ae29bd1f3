package io.kermes.dataplane.config;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/** Settings hold one byte in each char, so that a password in any encoding survives. This converts at the edges. */
public final class ByteText {
    private ByteText() {}

    public static String fromUnicode(String text) {
        return new String(text.getBytes(UTF_8), ISO_8859_1);
    }

    public static String toUnicode(String bytes) {
        return new String(bytes.getBytes(ISO_8859_1), UTF_8);
    }

    public static Path toPath(String bytes) {
        try {
            return Path.of(toUnicode(bytes));
        } catch (InvalidPathException e) {
            throw new ConfigException("not a usable path: " + e.getReason(), e);
        }
    }
}
