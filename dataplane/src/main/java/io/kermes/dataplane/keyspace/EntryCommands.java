package io.kermes.dataplane.keyspace;

import io.kermes.dataplane.resp.RespWriter;
import io.kermes.dataplane.type.Rebuilder;
import io.kermes.dataplane.type.ValueType;

/** Writes an entry as the commands that rebuild it on a server that does not have the key. */
public final class EntryCommands {
    private EntryCommands() {}

    public static void write(Entry entry, RespWriter out) {
        SnapshotSink.Pieces pieces = inPieces(entry, out);
        while (pieces.saveNext(entry)) {}
    }

    /** A command a piece. A string is one command, however long. */
    public static SnapshotSink.Pieces inPieces(Entry first, RespWriter out) {
        if (first.type() == ValueType.STRING) {
            return entry -> {
                writeString(entry, out);
                return false;
            };
        }
        Rebuilder rebuilder = first.aggregate().rebuilder();
        return entry -> {
            boolean more = rebuilder.writeNext(entry.key(), out);
            if (!more) {
                writeExpiry(entry, out);
            }
            return more;
        };
    }

    private static void writeString(Entry entry, RespWriter out) {
        boolean expires = entry.expiresAtMs() != Entry.NEVER;
        out.array(expires ? 5 : 3);
        out.bulk("SET");
        out.bulk(entry.key());
        out.bulk(entry.string());
        if (expires) {
            out.bulk("PXAT");
            out.bulk(entry.expiresAtMs());
        }
    }

    private static void writeExpiry(Entry entry, RespWriter out) {
        if (entry.expiresAtMs() != Entry.NEVER) {
            out.array(3);
            out.bulk("PEXPIREAT");
            out.bulk(entry.key());
            out.bulk(entry.expiresAtMs());
        }
    }
}
