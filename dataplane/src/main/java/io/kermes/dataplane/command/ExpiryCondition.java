package io.kermes.dataplane.command;

import io.kermes.dataplane.keyspace.Entry;
import io.kermes.dataplane.memory.Slice;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The options that make a new expiry time depend on the current one. Never to expire counts as the latest time. */
public enum ExpiryCondition {
    NX,
    XX,
    GT,
    LT;

    public static @Nullable ExpiryCondition named(Slice word) {
        for (ExpiryCondition condition : values()) {
            if (word.is(condition.name().toLowerCase(Locale.ROOT))) {
                return condition;
            }
        }
        return null;
    }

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
