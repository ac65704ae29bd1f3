package io.kermes.dataplane.command;

import io.kermes.dataplane.keyspace.Entry;

/** The options that make a new expiry time depend on the current one. Never to expire counts as the latest time. */
public enum ExpiryCondition {
    NX,
    XX,
    GT,
    LT;

    public boolean holds(long currentMs, long proposedMs) {
        boolean never = currentMs == Entry.NEVER;
        return switch (this) {
            case NX -> never;
            case XX -> !never;
            case GT -> !never && proposedMs > currentMs;
            case LT -> never || proposedMs < currentMs;
        };
    }
}
