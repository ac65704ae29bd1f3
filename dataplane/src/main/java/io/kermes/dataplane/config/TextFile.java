package io.kermes.dataplane.config;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;

/** Reads a file that a person wrote, with any line ending or byte-order mark, as lines of {@link ByteText}. */
public final class TextFile {
    private static final int MAX_MEBIBYTES = 64;
    private static final String UTF_8_MARK = "\357\273\277";

    private TextFile() {}

    public static List<String> lines(Path file) {
        return lines(text(file));
    }

    /** For a file that holds a password. {@code setting} is what named it. */
    public static String onlyLine(String setting, Path file) {
        List<String> lines =
                lines(file).stream().filter(line -> !line.isEmpty()).toList();
        if (lines.size() != 1) {
            throw new ConfigException(setting + " " + file + " must hold one line, not " + lines.size());
        }
        return lines.getFirst();
    }

    static List<String> lines(String text) {
        return text.lines().map(TextFile::withoutMark).toList();
    }

    static String text(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return text(in, file.toString());
        } catch (IOException e) {
            throw unreadable(file.toString(), e);
        }
    }

    static String text(InputStream in, String name) {
        try {
            byte[] bytes = in.readNBytes(MAX_MEBIBYTES << 20);
            if (in.read() >= 0) {
                throw new ConfigException(name + " is larger than " + MAX_MEBIBYTES + " MiB");
            }
            return decode(bytes, name);
        } catch (IOException e) {
            throw unreadable(name, e);
        }
    }

    private static String decode(byte[] bytes, String name) {
        String text = new String(bytes, ISO_8859_1);
        if (text.startsWith("\377\376") || text.startsWith("\376\377")) {
            text = ByteText.fromUnicode(new String(bytes, UTF_16));
        }
        if (text.indexOf('\0') >= 0) {
            throw new ConfigException(name + " has zero bytes in it: save it as UTF-8 text");
        }
        return text;
    }

    /** Any line may start with a mark, because files get concatenated. */
    static String withoutMark(String line) {
        return line.startsWith(UTF_8_MARK) ? line.substring(UTF_8_MARK.length()) : line;
    }

    static ConfigException unreadable(String name, IOException cause) {
        return new ConfigException("can't read " + name + ": " + reason(cause), cause);
    }

    /** The messages of the commonest failures hold only the path. */
    public static String reason(IOException cause) {
        return switch (cause) {
            case NoSuchFileException _ -> "no such file";
            case AccessDeniedException _ -> "permission denied";
            default -> String.valueOf(cause.getMessage());
        };
    }
}
