package io.kermes.dataplane.persistence;

import io.kermes.dataplane.memory.Buffer;
import java.util.HashMap;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Notes in the AOF, as annotations that Redis skips. Each line holds those that have changed. */
final class AofNotes {
    /** A mark follows: a colon for a whole line, or one for the first, a middle or the last part of a long one. */
    private static final String PREFIX = "#KERMES";

    private static final Pattern LINE = Pattern.compile(PREFIX + "([:<+>])(.*)\\R?");
    /** Redis reads no more than 1,024 bytes of a line as an annotation. */
    private static final int MAX_LINE_CHARS = 1000;

    private static final int MAX_TEXT_CHARS = 1 << 20;
    private static final int MAX_NOTES = 64;

    private final Map<String, String> known = new HashMap<>();

    private final StringBuilder parts = new StringBuilder();
    private boolean exact;

    Recovered recovered() {
        return new Recovered(Map.copyOf(known), exact, true);
    }

    /** A command has been read, of which the notes so far know nothing. */
    void outdate() {
        exact = false;
    }

    /** For a new file, which must be readable without those before it. */
    void forget() {
        known.clear();
    }

    /** Whether there is anything to write. */
    boolean differFrom(Map<String, String> notes) {
        return !known.entrySet().containsAll(notes.entrySet());
    }

    /** Neither names nor values may hold a space or an equals sign. */
    void write(Map<String, String> notes, Buffer out) {
        StringJoiner changed = new StringJoiner(" ");
        notes.forEach((name, value) -> {
            if (!value.equals(known.put(name, value))) {
                changed.add(name + "=" + value);
            }
        });
        String text = changed.toString();
        for (int start = 0; start < text.length(); start += MAX_LINE_CHARS) {
            int end = Math.min(start + MAX_LINE_CHARS, text.length());
            String mark = start == 0 ? (end == text.length() ? ":" : "<") : (end == text.length() ? ">" : "+");
            out.put(PREFIX + mark + text.substring(start, end) + "\r\n");
        }
    }

    void read(String annotation) {
        Matcher line = LINE.matcher(annotation);
        if (!line.matches()) {
            return;
        }
        if (":<".contains(line.group(1))) {
            parts.setLength(0);
        }
        parts.append(parts.length() < MAX_TEXT_CHARS ? line.group(2) : "");
        if (":>".contains(line.group(1))) {
            take(parts.toString());
        }
    }

    private void take(String text) {
        for (String note : text.split(" ", MAX_NOTES)) {
            int equals = note.indexOf('=');
            if (equals > 0 && known.size() < MAX_NOTES) {
                known.put(note.substring(0, equals), note.substring(equals + 1));
            }
        }
        exact = true;
    }
}
