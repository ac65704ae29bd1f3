package io.kermes.e2e.chaos;

import java.time.Instant;
import java.time.temporal.ChronoUnit;

/**
 * One command, as its client saw it.
 *
 * @param value what it wrote, which nothing else writes, or what it read
 * @param note who answered and how, for whoever reads the history
 */
record Operation(
        int client,
        Kind kind,
        String key,
        String value,
        long startMicros,
        long endMicros,
        Outcome outcome,
        String note) {
    /** The value of a missing key. */
    static final String NIL = "nil";

    enum Kind {
        GET,
        SET,
        RPUSH
    }

    boolean is(Kind kind, Outcome outcome) {
        return this.kind == kind && this.outcome == outcome;
    }

    Operation endingAt(long micros) {
        return new Operation(client, kind, key, value, startMicros, micros, outcome, note);
    }

    @Override
    public String toString() {
        Instant start = Instant.EPOCH.plus(startMicros, ChronoUnit.MICROS);
        return "%s +%dus client %d %s %s %s %s %s"
                .formatted(start, endMicros - startMicros, client, kind, key, value, outcome, note);
    }
}
