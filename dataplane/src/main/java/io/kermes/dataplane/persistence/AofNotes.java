package io.kermes.dataplane.persistence;

import io.kermes.dataplane.memory.Buffer;
import java.util.HashMap;
import java.util.Map;
import java.util.StringJoiner;

/** Notes in the AOF, as annotations that Redis skips. Each line holds those that have changed. */
final class AofNotes {
    private static final String PREFIX = "#KERMES:";
    private static final int MAX_NOTES = 64;

    private final Map<String, String> known = new HashMap<>();

    private boolean exact;

    Recovered recovered() {
        return new Recovered(Map.copyOf(known), exact);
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
        if (changed.length() > 0) {
            out.put(PREFIX + changed + "\r\n");
        }
    }

    void read(String annotation) {
        if (!annotation.startsWith(PREFIX)) {
            return;
        }
        for (String note : annotation.substring(PREFIX.length()).strip().split(" ", MAX_NOTES)) {
            int equals = note.indexOf('=');
            if (equals > 0 && known.size() < MAX_NOTES) {
                known.put(note.substring(0, equals), note.substring(equals + 1));
            }
        }
        exact = true;
    }
}
