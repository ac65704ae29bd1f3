package io.kermes.dataplane.command.string;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.ExpiryUnit;
import io.kermes.dataplane.keyspace.Entry;
import org.jspecify.annotations.Nullable;

/** The choice, in SET and GETEX, of one expiry time or one keyword instead of it. Repeating the same is allowed. */
final class ExpiryOption {
    private final String keyword;
    private boolean hasKeyword;
    private @Nullable ExpiryUnit unit;
    private int amountIndex;

    ExpiryOption(String keyword) {
        this.keyword = keyword;
    }

    /** Returns the index after the option. */
    int parse(Call call, int index) {
        if (unit == null && call.arg(index).is(keyword)) {
            hasKeyword = true;
            return index + 1;
        }
        ExpiryUnit named = ExpiryUnit.named(call.arg(index));
        if (named == null || hasKeyword || (unit != null && unit != named) || index + 1 == call.argCount()) {
            throw CommandError.syntax();
        }
        unit = named;
        amountIndex = index + 1;
        return index + 2;
    }

    boolean hasKeyword() {
        return hasKeyword;
    }

    boolean hasTime() {
        return unit != null;
    }

    /** {@link Entry#NEVER} if no time was given. */
    long unixMs(Call call) {
        return unit == null ? Entry.NEVER : unit.positiveToUnixMs(call, call.longArg(amountIndex));
    }
}
