package io.kermes.dataplane.command.stream;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.HeapBudget;
import io.kermes.dataplane.command.blocking.Wait;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.type.ValueType;
import org.jspecify.annotations.Nullable;

/** What XREAD or XREADGROUP asks for. It names words by their indexes, so it lasts while the command waits. */
final class ReadOptions {
    private static final long NO_WAIT = -1;

    long limit = Long.MAX_VALUE;
    boolean acknowledged = true;
    int keyCount;

    private final boolean forGroup;
    private long timeoutMs = NO_WAIT;
    private int groupIndex;
    private int firstKey;

    ReadOptions(Call call, boolean forGroup) {
        HeapBudget.requireRoomForWords(call);
        this.forGroup = forGroup;
        for (int index = 1; firstKey == 0; ) {
            index = take(call, index);
        }
        if (forGroup && groupIndex == 0) {
            throw CommandError.of("Missing GROUP option for XREADGROUP");
        }
        // The gates have judged the words after the first STREAMS, so those must be the keys.
        if (call.keys().count() != keyCount || call.keys().position(0) != firstKey) {
            throw CommandError.of("syntax error, GROUP must come first if the group or consumer is named STREAMS");
        }
    }

    Slice key(Call call, int stream) {
        return call.arg(firstKey + stream);
    }

    Slice id(Call call, int stream) {
        return call.arg(firstKey + keyCount + stream);
    }

    Slice group(Call call) {
        return call.arg(groupIndex);
    }

    Slice consumer(Call call) {
        return call.arg(groupIndex + 1);
    }

    /** Null without BLOCK. A group's reader fails when its key goes; any other waits for a new one. */
    @Nullable
    Wait toWait() {
        return timeoutMs == NO_WAIT ? null : new Wait(firstKey, keyCount, ValueType.STREAM, timeoutMs, forGroup);
    }

    /** Returns the index after the option. */
    private int take(Call call, int index) {
        Slice word = call.optionArg(index);
        int following = call.argCount() - index - 1;
        if (word.is("noack")) {
            requireGroup("NOACK");
            acknowledged = false;
            return index + 1;
        }
        if (word.is("group") && following >= 2) {
            requireGroup("GROUP");
            groupIndex = index + 1;
            return index + 3;
        }
        if (word.is("block") && following > 0) {
            timeoutMs = Wait.millisecondsArg(call, index + 1);
        } else if (word.is("count") && following > 0) {
            long count = call.longArg(index + 1);
            limit = count > 0 ? count : Long.MAX_VALUE;
        } else if (word.is("streams") && following > 0) {
            takeStreams(call, index + 1, following);
        } else {
            throw CommandError.syntax();
        }
        return index + 2;
    }

    private void takeStreams(Call call, int first, int words) {
        if (words % 2 != 0) {
            throw CommandError.of(
                    "Unbalanced '%s' list of streams: for each stream key an ID or '%s' must be specified."
                            .formatted(call.command().name(), forGroup ? ">" : "$"));
        }
        firstKey = first;
        keyCount = words / 2;
    }

    private void requireGroup(String option) {
        if (!forGroup) {
            throw CommandError.of(
                    "The " + option + " option is only supported by XREADGROUP. You called XREAD instead.");
        }
    }
}
