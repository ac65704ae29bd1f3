package io.kermes.dataplane.config;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.stream.Collectors;

/** Settings hold one byte in each char, so that a password in any encoding survives. This converts at the edges. */
public final class ByteText {
    private ByteText() {}

    public static String fromUnicode(String text) {
        return new String(text.getBytes(UTF_8), ISO_8859_1);
    }

    public static String toUnicode(String bytes) {
        return new String(bytes.getBytes(ISO_8859_1), UTF_8);
    }

    /** Safe on a terminal and in a log: any byte but visible ASCII and the space becomes {@code \xNN}. */
    public static String printable(String bytes) {
        return bytes.chars()
                .mapToObj(each -> each >= ' ' && each <= '~' && each != '\\'
                        ? Character.toString(each)
                        : "\\x%02x".formatted(each))
                .collect(Collectors.joining());
    }

    public static Path toPath(String bytes) {
        try {
            return Path.of(toUnicode(bytes));
        } catch (InvalidPathException e) {
            throw new ConfigException("not a usable path: " + e.getReason(), e);
        }
    }
}
