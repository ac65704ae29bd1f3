package io.kermes.dataplane.persistence;

import java.util.Map;

/**
 * What the loaded files said beside the data. See {@link Persistence#setNotes}.
 *
 * @param isExact whether no change came after the notes
 */
public record Recovered(Map<String, String> notes, boolean isExact, boolean isFromAof) {
    public static final Recovered NOTHING = new Recovered(Map.of(), true, false);
}
