package io.kermes.e2e.harness;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

/** Strings that stand for bytes, one for each {@code char}. */
public final class Bytes {
    private static final int MAX_QUOTED_BYTES = 200;

    private Bytes() {}

    public static byte[] of(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > 0xff) {
                throw new IllegalArgumentException("Each char is one byte, so pass wider text as a byte[]: " + text);
            }
        }
        return text.getBytes(ISO_8859_1);
    }

    public static String asString(byte[] bytes) {
        return new String(bytes, ISO_8859_1);
    }

    /** For a failure message: in quotes, escaped, and cut short if long. */
    public static String quote(String text) {
        var quoted = new StringBuilder("\"");
        text.chars().limit(MAX_QUOTED_BYTES).forEach(c -> quoted.append(escape(c)));
        quoted.append('"');
        if (text.length() > MAX_QUOTED_BYTES) {
            quoted.append("... (%d bytes, hash %08x)".formatted(text.length(), text.hashCode()));
        }
        return quoted.toString();
    }

    private static String escape(int c) {
        return switch (c) {
            case '\r' -> "\\r";
            case '\n' -> "\\n";
            case '"', '\\' -> "\\" + (char) c;
            default -> c >= ' ' && c <= '~' ? Character.toString(c) : "\\x%02x".formatted(c);
        };
    }
}
