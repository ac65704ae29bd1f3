package io.kermes.dataplane.keyspace;

import io.kermes.dataplane.resp.RespWriter;
import io.kermes.dataplane.type.Rebuilder;
import io.kermes.dataplane.type.ValueType;

/** Writes an entry as the commands that rebuild it on a server that does not have the key. */
public final class EntryCommands {
    private EntryCommands() {}

    /** Returns how many commands that took. */
    public static int write(Entry entry, RespWriter out) {
        return entry.type() == ValueType.STRING ? writeString(entry, out) : writeAggregate(entry, out);
    }

    private static int writeString(Entry entry, RespWriter out) {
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

    private static int writeAggregate(Entry entry, RespWriter out) {
        int commands = 1;
        Rebuilder rebuilder = entry.aggregate().rebuilder();
        while (rebuilder.writeNext(entry.key(), out)) {
            commands++;
        }
        if (entry.expiresAtMs() != Entry.NEVER) {
            out.array(3);
            out.bulk("PEXPIREAT");
            out.bulk(entry.key());
            out.bulk(entry.expiresAtMs());
            commands++;
        }
        return commands;
    }
}
