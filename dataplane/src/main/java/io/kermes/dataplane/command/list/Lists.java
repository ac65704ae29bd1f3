package io.kermes.dataplane.command.list;

import io.kermes.dataplane.command.Aggregates;
import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.keyspace.EventClass;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.type.list.End;
import io.kermes.dataplane.type.list.ListValue;
import io.kermes.dataplane.type.list.ListWalk;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Steps that the list commands share. */
final class Lists {
    private Lists() {}

    static @Nullable ListValue read(Call call, int keyIndex) {
        return Aggregates.read(call, call.arg(keyIndex), ListValue.class);
    }

    static @Nullable ListValue edit(Call call, int keyIndex) {
        return Aggregates.edit(call, call.arg(keyIndex), ListValue.class);
    }

    static End parseEnd(Slice word) {
        if (!word.is("left") && !word.is("right")) {
            throw CommandError.syntax();
        }
        return word.is("left") ? End.LEFT : End.RIGHT;
    }

    static String pushEvent(End end) {
        return end == End.LEFT ? "lpush" : "rpush";
    }

    static String popEvent(End end) {
        return end == End.LEFT ? "lpop" : "rpop";
    }

    /** With no array around them. */
    static void replyElements(Call call, ListWalk walk, long count) {
        for (long left = count; left > 0; left--) {
            call.reply().bulk(Objects.requireNonNull(walk.next()));
        }
    }

    /** Replies with the elements, with no array around them. The list must have that many. */
    static void pop(Call call, Slice key, ListValue list, End end, long count) {
        if (count > 0) {
            replyElements(call, list.walkFrom(end), count);
            list.removeFrom(end, count);
            call.changed(key, EventClass.LIST, popEvent(end));
            Aggregates.deleteIfEmpty(call, key, list);
        }
    }
}
