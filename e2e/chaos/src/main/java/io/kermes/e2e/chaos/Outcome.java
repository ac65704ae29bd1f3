package io.kermes.e2e.chaos;

import io.kermes.e2e.harness.Reply;
import java.util.Set;

/** What a client knows of a command's effect. */
enum Outcome {
    ACKNOWLEDGED,
    /** It did not take effect, and never will. */
    REFUSED,
    /** It may take effect at any later time, or never. */
    UNKNOWN;

    private static final Set<String> REFUSALS =
            Set.of("MOVED", "ASK", "TRYAGAIN", "CLUSTERDOWN", "LOADING", "NOREPLICAS", "READONLY");

    static Outcome of(Reply reply) {
        if (!reply.isError()) {
            return ACKNOWLEDGED;
        }
        return REFUSALS.contains(reply.text().split(" ", 2)[0]) ? REFUSED : UNKNOWN;
    }
}
