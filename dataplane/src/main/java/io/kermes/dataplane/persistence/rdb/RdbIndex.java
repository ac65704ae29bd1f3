package io.kermes.dataplane.persistence.rdb;

import io.kermes.dataplane.memory.HashSlot;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.type.Aggregate;
import java.io.IOException;
import java.nio.channels.ReadableByteChannel;
import java.util.function.Consumer;

/** Checks a file as {@link RdbCheck} does, and tells where each value lies, so that RESTORE can be given its bytes. */
public final class RdbIndex {
    private static final int FIRST_WITH_SET_LISTPACK = 11;

    /**
     * @param name one byte in each char
     * @param expiresAtMs negative if it never does
     * @param version the lowest that has the type, so that older servers take what they can
     */
    public record Key(
            int database,
            String name,
            int slot,
            long expiresAtMs,
            int typeCode,
            int version,
            long valueOffset,
            long valueBytes) {}

    private RdbIndex() {}

    public static void read(ReadableByteChannel in, long sizeBytes, Consumer<Key> keys, Consumer<String> libraries)
            throws IOException {
        try (Input input = new Input(in, sizeBytes, true);
                Finder finder = new Finder(input, keys, libraries);
                FileParser parser = new FileParser(input, finder)) {
            while (parser.step()) {
                finder.fileVersion = parser.version();
            }
        }
    }

    private static final class Finder implements Destination, AutoCloseable {
        private final KeyRecord next = new KeyRecord();
        private final Input input;
        private final Consumer<Key> keys;
        private final Consumer<String> libraries;
        private int fileVersion;

        Finder(Input input, Consumer<Key> keys, Consumer<String> libraries) {
            this.input = input;
            this.keys = keys;
            this.libraries = libraries;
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
            report(record);
        }

        @Override
        public ValueSink beginCollection(KeyRecord record, Class<? extends Aggregate> view) {
            return ValueSink.NONE;
        }

        @Override
        public void endCollection(KeyRecord record) {
            report(record);
        }

        @Override
        public void setActiveTimes(Slice times) {}

        @Override
        public void addLibrary(String source) {
            libraries.accept(source);
        }

        @Override
        public void close() {
            next.close();
        }

        private void report(KeyRecord record) {
            keys.accept(new Key(
                    record.database,
                    record.key.get().toString(),
                    HashSlot.of(record.key.get()),
                    record.expiresAtMs,
                    record.typeCode,
                    lowestVersion(record.typeCode),
                    record.valueOffset,
                    input.offset() - record.valueOffset));
            record.clear();
        }

        private int lowestVersion(int code) {
            if (code > Encoding.STREAM_3.code) {
                return fileVersion;
            }
            return Math.min(
                    fileVersion, code > Encoding.STREAM_2.code ? FIRST_WITH_SET_LISTPACK : Encoders.BASE_VERSION);
        }
    }
}
