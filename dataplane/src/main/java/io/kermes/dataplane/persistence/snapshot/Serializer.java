package io.kermes.dataplane.persistence.snapshot;

import io.kermes.dataplane.keyspace.Entry;
import io.kermes.dataplane.keyspace.SnapshotSink;
import io.kermes.dataplane.memory.Buffer;
import io.kermes.dataplane.persistence.rdb.Pieces;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** Writes a snapshot's entries in a format. Those that come while a large value is half written wait until it is whole. */
final class Serializer implements SnapshotSink, AutoCloseable {
    static final long CHUNK_BYTES = 256 * 1024;

    private static final int NO_DATABASE = -1;

    private final SnapshotFormat format;
    private final Runnable onGrowth;
    private final Track main = new Track();
    private final Track aside = new Track();
    private boolean inLargeValue;
    private long keys;

    /** A run of records, in chunks so that it is never copied. */
    private final class Track {
        final Deque<Buffer> chunks = new ArrayDeque<>();
        final Buffer last = new Buffer();
        long chunkBytes;
        int selected = NO_DATABASE;

        Buffer in(int database) {
            if (last.size() >= CHUNK_BYTES) {
                seal();
            }
            if (selected != database) {
                selected = database;
                format.select(database, last);
            }
            return last;
        }

        long bytes() {
            return chunkBytes + last.size();
        }

        void seal() {
            chunkBytes += last.size();
            chunks.add(new Buffer());
            chunks.getLast().swapWith(last);
        }

        void append(Track other) {
            seal();
            other.seal();
            chunks.addAll(other.chunks);
            chunkBytes += other.chunkBytes;
            selected = other.selected;
            other.chunks.clear();
            other.chunkBytes = 0;
            other.selected = NO_DATABASE;
        }
    }

    Serializer(SnapshotFormat format, Runnable onGrowth) {
        this.format = format;
        this.onGrowth = onGrowth;
    }

    void begin() {
        format.begin(main.last);
    }

    void end() {
        format.end(main.last);
    }

    long readyBytes() {
        return main.bytes();
    }

    long heldBytes() {
        return main.bytes() + aside.bytes();
    }

    long keys() {
        return keys;
    }

    /** Hands on all that is ready. */
    void drainTo(Outlet outlet) {
        while (!main.chunks.isEmpty()) {
            try (Buffer chunk = main.chunks.removeFirst()) {
                outlet.take(chunk);
            }
        }
        main.chunkBytes = 0;
        outlet.take(main.last);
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
            if (!inLargeValue && aside.bytes() > 0) {
                main.append(aside);
            }
            return inLargeValue;
        };
    }

    @Override
    public void close() {
        for (Track track : List.of(main, aside)) {
            track.chunks.forEach(Buffer::close);
            track.last.close();
        }
        format.close();
    }
}
