package io.kermes.dataplane.keyspace;

import io.kermes.dataplane.resp.RespWriter;

/** Writes an entry as the commands that rebuild it on a server that does not have the key. */
public final class EntryCommands {
    private EntryCommands() {}

    /** Returns how many commands that took. */
    public static int write(Entry entry, RespWriter out) {
        boolean expires = entry.expiresAtMs() != Entry.NEVER;
        out.array(expires ? 5 : 3);
        out.bulk("SET");
        out.bulk(entry.key());
        out.bulk(entry.string());
        if (expires) {
            out.bulk("PXAT");
            out.bulk(entry.expiresAtMs());
        }
        return 1;
    }
}
