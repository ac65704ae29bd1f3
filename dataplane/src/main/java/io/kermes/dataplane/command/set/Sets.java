package io.kermes.dataplane.command.set;

import io.kermes.dataplane.command.Aggregates;
import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.keyspace.EventClass;
import io.kermes.dataplane.type.set.SetValue;
import org.jspecify.annotations.Nullable;

/** Steps that the set commands share. */
final class Sets {
    private Sets() {}

    static @Nullable SetValue read(Call call, int keyIndex) {
        return Aggregates.read(call, call.arg(keyIndex), SetValue.class);
    }

    static @Nullable SetValue edit(Call call, int keyIndex) {
        return Aggregates.edit(call, call.arg(keyIndex), SetValue.class);
    }

    static void replyMembers(Call call, @Nullable SetValue set) {
        call.reply().set(set == null ? 0 : set.size());
        if (set != null) {
            set.forEach(call.reply()::bulk);
        }
    }

    /** For the set at the first key. */
    static void reportRemoval(Call call, SetValue set, String event) {
        call.changed(call.arg(1), EventClass.SET, event);
        Aggregates.deleteIfEmpty(call, call.arg(1), set);
    }
}
