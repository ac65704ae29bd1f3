package io.kermes.dataplane.persistence.snapshot;

import io.kermes.dataplane.keyspace.Database;
import io.kermes.dataplane.keyspace.Entry;
import io.kermes.dataplane.keyspace.Keyspace;
import io.kermes.dataplane.keyspace.SnapshotSink;
import io.kermes.dataplane.memory.Buffer;
import io.kermes.dataplane.persistence.rdb.RdbWriter;
import java.util.List;
import java.util.Map;

/** A snapshot as an RDB. */
public final class RdbFormat implements SnapshotFormat {
    private final Keyspace keyspace;
    private final RdbWriter writer;
    private final Map<String, String> notes;
    private final List<String> libraries;
    private final boolean holdsKeys;

    /** {@code notes} become its auxiliary fields. */
    public RdbFormat(
            Keyspace keyspace, RdbWriter writer, Map<String, String> notes, List<String> libraries, boolean holdsKeys) {
        this.holdsKeys = holdsKeys;
        this.keyspace = keyspace;
        this.writer = writer;
        this.notes = notes;
        this.libraries = libraries;
    }

    @Override
    public void begin(Buffer out) {
        writer.header(out);
        notes.forEach((name, value) -> writer.aux(out, name, value));
        libraries.forEach(source -> writer.function(out, source));
        for (int number = 0; number < keyspace.databaseCount(); number++) {
            Database database = keyspace.database(number);
            if (database.size() > 0) {
                writer.selectDatabase(out, number);
                writer.databaseSize(out, database.size(), database.expiringSize());
            }
        }
    }

    @Override
    public void select(int database, Buffer out) {
        writer.selectDatabase(out, database);
    }

    @Override
    public void write(Entry entry, Buffer out) {
        writer.entry(entry, out);
    }

    @Override
    public SnapshotSink.Pieces inPieces(Entry first, Buffer out) {
        var pieces = writer.begin(first, out);
        return entry -> pieces.writeNext(entry, out);
    }

    @Override
    public void end(Buffer out) {
        writer.end(out);
    }

    @Override
    public boolean endsWithChecksum() {
        return true;
    }

    @Override
    public void close() {
        writer.close();
    }

    @Override
    public boolean holdsKeys() {
        return holdsKeys;
    }
}
