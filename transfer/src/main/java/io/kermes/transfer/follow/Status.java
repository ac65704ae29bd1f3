package io.kermes.transfer.follow;

import org.jspecify.annotations.Nullable;

/** @param lagBytes of the sources' streams, not yet applied; null while it cannot be told */
public record Status(Phase phase, @Nullable Long lagBytes) {
    public enum Phase {
        LOADING,
        FOLLOWING,
        DRAINING,
        DONE,
        FAILED
    }
}
