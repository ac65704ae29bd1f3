package io.kermes.dataplane.replication.protocol;

import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A place in a history, as a file records it.
 *
 * @param database the one that the stream has selected there
 */
public record Mark(String id, long offset, long term, int database) {
    private static final String ID = "repl-id";
    private static final String OFFSET = "repl-offset";
    private static final String DATABASE = "repl-stream-db";
    private static final String TERM = "kermes-term";

    /** Null if the notes hold none. Redis's have no term. */
    public static @Nullable Mark of(Map<String, String> notes) {
        try {
            Mark mark = new Mark(
                    notes.getOrDefault(ID, ""),
                    Long.parseLong(notes.getOrDefault(OFFSET, "")),
                    Long.parseLong(notes.getOrDefault(TERM, "1")),
                    databaseIn(notes));
            return History.isId(mark.id) && mark.offset >= 0 && mark.term > 0 ? mark : null;
        } catch (NumberFormatException _) {
            return null;
        }
    }

    /** For notes that this process has made. Zero if they hold no mark. */
    static long offsetIn(Map<String, String> notes) {
        return Long.parseLong(notes.getOrDefault(OFFSET, "0"));
    }

    public static int databaseIn(Map<String, String> notes) {
        String number = notes.getOrDefault(DATABASE, "");
        return number.matches("\\d{1,9}") ? Integer.parseInt(number) : 0;
    }

    /** As the auxiliary fields of an RDB. */
    public Map<String, String> notes() {
        return new TreeMap<>(Map.of(
                ID,
                id,
                OFFSET,
                Long.toString(offset),
                DATABASE,
                Integer.toString(database),
                TERM,
                Long.toString(term)));
    }
}
