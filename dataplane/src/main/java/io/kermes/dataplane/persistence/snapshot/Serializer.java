package io.kermes.dataplane.persistence.snapshot;

import io.kermes.dataplane.keyspace.Entry;
import io.kermes.dataplane.keyspace.SnapshotSink;
import io.kermes.dataplane.memory.Buffer;
import io.kermes.dataplane.persistence.rdb.Pieces;

/** Writes a snapshot's entries in a format. Those that come while a large value is half written wait until it is whole. */
final class Serializer implements SnapshotSink, AutoCloseable {
    private static final int NO_DATABASE = -1;

    private final SnapshotFormat format;
    private final Runnable onGrowth;
    private final Track main = new Track();
    private final Track aside = new Track();
    private boolean inLargeValue;
    private long keys;

    private final class Track {
        final Buffer bytes = new Buffer();
        int selected = NO_DATABASE;

        Buffer in(int database) {
            if (selected != database) {
                selected = database;
                format.select(database, bytes);
            }
            return bytes;
        }
    }

    Serializer(SnapshotFormat format, Runnable onGrowth) {
        this.format = format;
        this.onGrowth = onGrowth;
    }

    /** What can be sent on. */
    Buffer ready() {
        return main.bytes;
    }

    long heldBytes() {
        return main.bytes.size() + aside.bytes.size();
    }

    long keys() {
        return keys;
    }

    @Override
    public void save(int database, Entry entry) {
        keys++;
        format.write(entry, (inLargeValue ? aside : main).in(database));
        onGrowth.run();
    }

    @Override
    public Pieces begin(int database, Entry first) {
        keys++;
        inLargeValue = true;
        Pieces pieces = format.inPieces(first, main.in(database));
        return entry -> {
            inLargeValue = pieces.saveNext(entry);
            if (!inLargeValue && aside.bytes.size() > 0) {
                main.bytes.put(aside.bytes);
                main.selected = aside.selected;
                aside.bytes.close();
                aside.selected = NO_DATABASE;
            }
            return inLargeValue;
        };
    }

    @Override
    public void close() {
        main.bytes.close();
        aside.bytes.close();
        format.close();
    }
}
