package io.kermes.dataplane.command.string;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.CommandSettings;
import io.kermes.dataplane.config.Config;
import io.kermes.dataplane.keyspace.Entry;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.type.ValueType;
import org.jspecify.annotations.Nullable;

/** Lookups that insist on a string, and the limit on its length. */
public final class Strings {
    private Strings() {}

    /** The value, or null if the key is missing. */
    public static @Nullable Slice read(Call call, Slice key) {
        Entry entry = checked(call.db().read(key));
        return entry == null ? null : entry.string();
    }

    /** For a write that also replies with the value, and so counts as a hit or a miss. */
    static @Nullable Entry readToEdit(Call call, Slice key) {
        return checked(call.db().read(key));
    }

    public static @Nullable Entry edit(Call call, Slice key) {
        return checked(call.db().edit(key));
    }

    /** Sets a key that {@link #edit} has looked up, and keeps its expiry time. */
    public static Entry store(Call call, Slice key, @Nullable Entry entry, Slice value) {
        if (entry == null) {
            return call.db().putString(key, value, Entry.NEVER);
        }
        call.db().setString(entry, value);
        return entry;
    }

    /** The end of a write of {@code length} bytes at {@code offset}, if a string may be that long. */
    static int checkedEnd(Config config, long offset, int length) {
        if (offset > CommandSettings.maxBulkBytes(config) - length) {
            throw CommandError.of("string exceeds maximum allowed size (proto-max-bulk-len)");
        }
        return (int) offset + length;
    }

    private static @Nullable Entry checked(@Nullable Entry entry) {
        if (entry != null && entry.type() != ValueType.STRING) {
            throw CommandError.wrongType();
        }
        return entry;
    }
}
