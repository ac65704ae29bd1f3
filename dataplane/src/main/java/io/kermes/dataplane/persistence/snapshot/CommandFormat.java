package io.kermes.dataplane.persistence.snapshot;

import io.kermes.dataplane.keyspace.Entry;
import io.kermes.dataplane.keyspace.EntryCommands;
import io.kermes.dataplane.keyspace.SnapshotSink;
import io.kermes.dataplane.memory.Buffer;
import io.kermes.dataplane.resp.RespWriter;
import java.util.List;

/** A snapshot as the commands that rebuild it. */
public final class CommandFormat implements SnapshotFormat {
    private final List<String> libraries;

    public CommandFormat(List<String> libraries) {
        this.libraries = libraries;
    }

    @Override
    public void begin(Buffer out) {
        libraries.forEach(source -> new RespWriter(out).bulks(List.of("FUNCTION", "LOAD", source)));
    }

    @Override
    public void select(int database, Buffer out) {
        new RespWriter(out).bulks(List.of("SELECT", Integer.toString(database)));
    }

    @Override
    public void write(Entry entry, Buffer out) {
        EntryCommands.write(entry, new RespWriter(out));
    }

    @Override
    public SnapshotSink.Pieces inPieces(Entry entry, Buffer out) {
        return EntryCommands.inPieces(entry, new RespWriter(out));
    }

    @Override
    public void end(Buffer out) {}

    @Override
    public boolean endsWithChecksum() {
        return false;
    }

    @Override
    public void close() {}
}
