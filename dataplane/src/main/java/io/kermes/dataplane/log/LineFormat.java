package io.kermes.dataplane.log;

import java.time.Clock;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** {@code 4711:M 02 Jan 2026 15:04:05.006 * message}. No message can break the line, or drive a terminal. */
record LineFormat(long pid, Clock clock) {
    static final int MAX_MESSAGE_CHARS = 4096;

    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("dd MMM yyyy HH:mm:ss.SSS", Locale.US);

    String line(Level level, String message) {
        StringBuilder line =
                new StringBuilder().append(pid).append(':').append(Log.role()).append(' ');
        TIME.formatTo(ZonedDateTime.now(clock), line);
        line.append(' ').append(level.mark).append(' ');
        message.codePoints().limit(MAX_MESSAGE_CHARS).forEach(c -> appendEscaped(c, line));
        return line.append('\n').toString();
    }

    private static void appendEscaped(int c, StringBuilder line) {
        switch (Character.getType(c)) {
            case Character.CONTROL -> line.append("\\x%02x".formatted(c));
            case Character.FORMAT, Character.LINE_SEPARATOR, Character.PARAGRAPH_SEPARATOR ->
                line.append("\\u%04x".formatted(c));
            default -> line.appendCodePoint(c);
        }
    }
}
