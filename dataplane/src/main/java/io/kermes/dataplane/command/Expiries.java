package io.kermes.dataplane.command;

import io.kermes.dataplane.keyspace.Entry;
import io.kermes.dataplane.keyspace.EventClass;
import io.kermes.dataplane.memory.Slice;

/** Changes to a key's expiry time, reported the same way whichever command makes them. */
public final class Expiries {
    private Expiries() {}

    /** A time that has passed deletes the key. The entry comes from {@link Database#edit}. */
    public static void set(Call call, Slice key, Entry entry, long expiresAtMs) {
        if (call.keyspace().moment().isPast(expiresAtMs)) {
            call.db().remove(entry);
            call.effect("DEL").add(key);
            call.changed(key, EventClass.GENERIC, "del");
        } else {
            call.db().setExpiry(entry, Math.max(expiresAtMs, 0));
            call.effect("PEXPIREAT").add(key).add(expiresAtMs);
            call.changed(key, EventClass.GENERIC, "expire");
        }
    }

    /** Returns whether there was one. */
    public static boolean remove(Call call, Slice key, Entry entry) {
        if (entry.expiresAtMs() == Entry.NEVER) {
            return false;
        }
        call.db().setExpiry(entry, Entry.NEVER);
        call.effect("PERSIST").add(key);
        call.changed(key, EventClass.GENERIC, "persist");
        return true;
    }
}
