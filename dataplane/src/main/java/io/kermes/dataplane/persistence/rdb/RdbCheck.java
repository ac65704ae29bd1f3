package io.kermes.dataplane.persistence.rdb;

import io.kermes.dataplane.keyspace.Chore;
import io.kermes.dataplane.keyspace.Entry;
import io.kermes.dataplane.keyspace.Keyspace;
import io.kermes.dataplane.memory.Allocator;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.type.Aggregate;
import java.io.IOException;
import java.nio.channels.ReadableByteChannel;
import java.util.Map;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Reads a file as {@link RdbLoader} does, but keeps no data, so any thread may call it. It runs no function library. */
public final class RdbCheck {
    /** @param highestDatabase of those that have a key; zero if none has */
    public record Summary(
            int version,
            Map<String, String> aux,
            long keys,
            long expiringKeys,
            int highestDatabase,
            long lengthBytes) {}

    private RdbCheck() {}

    /**
     * Finds all damage but a repeated key, member, field, group or consumer.
     *
     * @param sizeBytes the most that {@code in} can give, or {@link Long#MAX_VALUE} if that is not known
     */
    public static Summary run(ReadableByteChannel in, long sizeBytes) throws IOException {
        return run(in, sizeBytes, null);
    }

    /** Builds each collection in turn too, which takes its memory, and finds the names that it repeats. */
    public static Summary runBuildingValues(ReadableByteChannel in, long sizeBytes) throws IOException {
        try (Allocator allocator = new Allocator(Allocator.MAX_CAPACITY_BYTES, false)) {
            return run(in, sizeBytes, new Keyspace(allocator, 1, false, new SplittableRandom()));
        }
    }

    private static Summary run(ReadableByteChannel in, long sizeBytes, @Nullable Keyspace workshop) throws IOException {
        try (Input input = new Input(in, sizeBytes, true);
                Census census = new Census(workshop);
                FileParser parser = new FileParser(input, census)) {
            while (parser.step()) {}
            return new Summary(
                    parser.version(),
                    parser.aux(),
                    census.keys,
                    census.expiringKeys,
                    census.highestDatabase,
                    input.offset());
        }
    }

    private static final class Census implements Destination, AutoCloseable {
        private final KeyRecord next = new KeyRecord();
        private final @Nullable Keyspace workshop;
        private @Nullable DraftSink building;
        private long keys;
        private long expiringKeys;
        private int highestDatabase;

        Census(@Nullable Keyspace workshop) {
            this.workshop = workshop;
        }

        @Override
        public int databaseCount() {
            return Integer.MAX_VALUE;
        }

        @Override
        public KeyRecord nextRecord() {
            return next;
        }

        @Override
        public void addString(KeyRecord record) {
            count(record);
        }

        @Override
        public ValueSink beginCollection(KeyRecord record, Class<? extends Aggregate> view) {
            if (workshop == null) {
                return ValueSink.NONE;
            }
            building = new DraftSink(workshop, view, DraftSink.KEEP_ALL_FIELDS);
            return building;
        }

        @Override
        public void endCollection(KeyRecord record) {
            count(record);
            if (workshop != null && building != null) {
                building.close();
                for (Chore chore : workshop.chores()) {
                    while (chore.step()) {}
                }
            }
        }

        @Override
        public void setActiveTimes(Slice times) {}

        @Override
        public void addLibrary(String source) {}

        @Override
        public void close() {
            next.close();
        }

        private void count(KeyRecord record) {
            keys++;
            expiringKeys += record.expiresAtMs == Entry.NEVER ? 0 : 1;
            highestDatabase = Math.max(highestDatabase, record.database);
            record.clear();
        }
    }
}
