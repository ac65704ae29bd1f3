package io.kermes.dataplane.command.sort;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Flag;
import io.kermes.dataplane.command.HeapBudget;
import io.kermes.dataplane.command.IndexRange;
import io.kermes.dataplane.memory.Slice;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The words of SORT after its key. */
final class SortOptions {
    static final int NO_DESTINATION = 0;

    final List<KeyPattern> gets = new ArrayList<>();

    @Nullable
    KeyPattern by;

    boolean keepsOrder;
    boolean alphabetical;
    boolean descending;
    int destinationIndex = NO_DESTINATION;

    private long offset;
    private long limit = -1;

    SortOptions(Call call) {
        HeapBudget.requireRoomForWords(call);
        for (int index = 2; index < call.argCount(); ) {
            index = parseOption(call, index);
        }
    }

    /** The ranks that LIMIT leaves, counted from the lowest. */
    IndexRange window(long size) {
        long skipped = Math.clamp(offset, 0, size);
        long count = limit < 0 ? size - skipped : Math.min(limit, size - skipped);
        return new IndexRange(descending ? size - skipped - count : skipped, count);
    }

    /** Returns the index after the option. */
    private int parseOption(Call call, int index) {
        Slice option = call.arg(index);
        if (option.is("asc") || option.is("desc")) {
            descending = option.is("desc");
            return index + 1;
        }
        if (option.is("alpha")) {
            alphabetical = true;
            return index + 1;
        }
        if (option.is("limit") && index + 2 < call.argCount()) {
            offset = call.longArg(index + 1);
            limit = call.longArg(index + 2);
            return index + 3;
        }
        KeyPattern value = new KeyPattern(call.optionArg(index + 1).toString());
        if (option.is("store") && call.command().has(Flag.WRITE)) {
            destinationIndex = index + 1;
        } else if (option.is("by") && !value.namesKeys()) {
            keepsOrder = true;
        } else if (option.is("by")) {
            by = allowed(call, "BY", value);
        } else if (option.is("get")) {
            gets.add(allowed(call, "GET", value));
        } else {
            throw CommandError.syntax();
        }
        return index + 2;
    }

    /** No gate has seen the keys that a pattern will name. */
    private KeyPattern allowed(Call call, String option, KeyPattern pattern) {
        if (call.keyspace().isSlotted()) {
            throw CommandError.of(option + " option of SORT denied in Cluster mode.");
        }
        if (!call.client().user().mayReadAnyKey(call)) {
            throw CommandError.of(option + " option of SORT denied due to insufficient ACL permissions.");
        }
        return pattern;
    }
}
