package io.kermes.dataplane.command.hash;

import io.kermes.dataplane.command.Aggregates;
import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.type.hash.HashValue;
import org.jspecify.annotations.Nullable;

/** Lookups of the hash at a command's first key. */
final class Hashes {
    private Hashes() {}

    static @Nullable HashValue read(Call call) {
        return Aggregates.read(call, call.arg(1), HashValue.class);
    }

    static @Nullable HashValue edit(Call call) {
        return Aggregates.edit(call, call.arg(1), HashValue.class);
    }

    static HashValue orCreate(Call call, @Nullable HashValue edited) {
        return edited != null ? edited : call.db().create(call.arg(1), HashValue.class);
    }

    static @Nullable Slice get(@Nullable HashValue hash, Slice name) {
        return hash == null ? null : hash.get(name);
    }
}
