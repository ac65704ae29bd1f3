package io.kermes.dataplane.command;

import io.kermes.dataplane.keyspace.Draft;
import io.kermes.dataplane.keyspace.Entry;
import io.kermes.dataplane.keyspace.EventClass;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.type.Aggregate;
import io.kermes.dataplane.type.ValueType;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Lookups that insist on one type of value, and the steps that commands of all such types share. */
public final class Aggregates {
    private Aggregates() {}

    /** Null if the key is missing. */
    public static <V extends Aggregate> @Nullable V read(Call call, Slice key, Class<V> view) {
        return checked(call.db().read(key), view);
    }

    /** Null if the key is missing. */
    public static <V extends Aggregate> @Nullable V edit(Call call, Slice key, Class<V> view) {
        return checked(call.db().edit(key), view);
    }

    /** Check every argument first: the command must go on to add an element. */
    public static <V extends Aggregate> V editOrCreate(Call call, Slice key, Class<V> view) {
        V value = edit(call, key, view);
        return value != null ? value : call.db().create(key, view);
    }

    /** Call after reporting a removal. Returns whether the key is gone, and the view with it. */
    public static boolean deleteIfEmpty(Call call, Slice key, Aggregate value) {
        return value.size() == 0 && delete(call, key);
    }

    /** Removes from the first key's value each name that follows the key, and returns how many were there. */
    public static long removeEach(
            Call call, Aggregate value, Predicate<Slice> remove, EventClass eventClass, String event) {
        long removed = 0;
        for (int index = 2; index < call.argCount(); index++) {
            removed += remove.test(call.arg(index)) ? 1 : 0;
        }
        if (removed > 0) {
            call.changed(call.arg(1), eventClass, event);
            deleteIfEmpty(call, call.arg(1), value);
        }
        return removed;
    }

    /** Ends a command that stores its result: an empty one deletes the key. Replies with the result's size. */
    public static void store(Call call, Slice key, Draft<?> result, EventClass eventClass, String event) {
        long size = result.value().size();
        if (size == 0) {
            delete(call, key);
        } else {
            call.db().put(key, result, Entry.NEVER);
            call.changed(key, eventClass, event);
        }
        call.reply().integer(size);
    }

    public static <V extends Aggregate> @Nullable V checked(@Nullable Entry entry, Class<V> view) {
        if (entry == null) {
            return null;
        }
        Aggregate value = entry.type() == ValueType.STRING ? null : entry.aggregate();
        if (!view.isInstance(value)) {
            throw CommandError.wrongType();
        }
        return view.cast(value);
    }

    private static boolean delete(Call call, Slice key) {
        boolean deleted = call.db().remove(key);
        if (deleted) {
            call.changed(key, EventClass.GENERIC, "del");
        }
        return deleted;
    }
}
