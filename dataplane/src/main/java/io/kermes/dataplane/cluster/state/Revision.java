package io.kermes.dataplane.cluster.state;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Counts the changes to what nodes.conf holds, so that none can be made without the file falling due. */
final class Revision {
    private long number;

    void advance() {
        number++;
    }

    /** Returns {@code next}, having counted a change if it differs. */
    <T extends @Nullable Object> T track(T current, T next) {
        if (!Objects.equals(current, next)) {
            advance();
        }
        return next;
    }

    long number() {
        return number;
    }
}
