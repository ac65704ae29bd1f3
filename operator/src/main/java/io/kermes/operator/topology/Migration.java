package io.kermes.operator.topology;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** One entry of CLUSTER GETSLOTMIGRATIONS. */
public record Migration(boolean export, String state, long createdAtSeconds, String message) {
    private static final Set<String> FINAL_STATES = Set.of("success", "failed", "cancelled");

    /** Reads a RESP2 map: names and values in turn. */
    static Migration parse(List<?> entry) {
        Map<String, String> fields = new HashMap<>();
        for (int i = 0; i + 1 < entry.size(); i += 2) {
            fields.put(String.valueOf(entry.get(i)), Objects.toString(entry.get(i + 1), ""));
        }
        String state = fields.get("state");
        if (state == null) {
            throw new IllegalArgumentException("a slot migration has no state: " + entry);
        }
        return new Migration(
                "EXPORT".equalsIgnoreCase(fields.get("operation")),
                state,
                Long.parseLong(fields.getOrDefault("create_time", "0")),
                fields.getOrDefault("message", ""));
    }

    public boolean isRunning() {
        return !FINAL_STATES.contains(state);
    }
}
