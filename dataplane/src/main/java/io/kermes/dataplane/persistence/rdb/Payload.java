package io.kermes.dataplane.persistence.rdb;

import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.keyspace.Database;
import io.kermes.dataplane.keyspace.Entry;
import io.kermes.dataplane.keyspace.Keyspace;
import io.kermes.dataplane.memory.Slice;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ReadableByteChannel;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What DUMP and FUNCTION DUMP give: records, then two bytes of version and a checksum of all before it. */
final class Payload implements AutoCloseable {
    private static final int FOOTER_BYTES = Short.BYTES + Long.BYTES;

    private final Dialect dialect;
    private final Input input;
    private final Register string = new Register();
    private @Nullable DraftSink collection;

    private Payload(Slice bytes) {
        int bodyBytes = bytes.length() - FOOTER_BYTES;
        this.dialect = Dialect.ofPayload(Short.toUnsignedInt((short) bytes.wordAt(bodyBytes)));
        this.input = new Input(new BufferChannel(bytes.asSegment().asByteBuffer()), bodyBytes, false);
    }

    /** Any version will do, since what counts is whether the types in it are known. */
    static Payload open(Slice bytes) {
        int summedBytes = bytes.length() - Long.BYTES;
        if (bytes.length() < FOOTER_BYTES
                || Crc64.update(0, bytes.asSegment().asByteBuffer().limit(summedBytes)) != bytes.wordAt(summedBytes)) {
            throw CommandError.of("DUMP payload version or checksum are wrong");
        }
        return new Payload(bytes);
    }

    /** Reads the one value that DUMP wrote. Fields keep their times even if past, and expire as any others do. */
    void readValue(Keyspace keyspace) throws IOException {
        Encoding encoding = dialect.encoding(input.unsignedByte(), input);
        if (encoding == Encoding.STRING) {
            input.string(string);
        } else {
            collection = new DraftSink(keyspace, CollectionDecoder.viewOf(encoding), DraftSink.KEEP_ALL_FIELDS);
            try (CollectionDecoder decoder = new CollectionDecoder(input)) {
                decoder.begin(encoding, collection);
                while (decoder.step()) {}
            }
            input.require(!collection.isEmpty(), "a collection is empty");
        }
        input.require(input.isAtEnd(), "bytes follow the value");
    }

    /** Gives a key the value that has been read. */
    Entry putValue(Database database, Slice key, long expiresAtMs) {
        return collection == null
                ? database.putString(key, string.get(), expiresAtMs)
                : database.put(key, collection.draft(), expiresAtMs);
    }

    void readLibraries(Consumer<String> sources) {
        try {
            while (!input.isAtEnd()) {
                switch (input.unsignedByte()) {
                    case Opcode.FUNCTION -> sources.accept(FileParser.readLibrary(input, string));
                    case Opcode.FUNCTION_PRE_RELEASE -> throw CommandError.of("Pre-GA function format not supported");
                    default -> throw CommandError.of("given type is not a function");
                }
            }
        } catch (IOException _) {
            throw CommandError.of("Failed loading library payload");
        }
    }

    @Override
    public void close() {
        input.close();
        string.close();
        if (collection != null) {
            collection.close();
        }
    }

    private static final class BufferChannel implements ReadableByteChannel {
        private final ByteBuffer bytes;

        BufferChannel(ByteBuffer bytes) {
            this.bytes = bytes;
        }

        @Override
        public int read(ByteBuffer into) {
            int length = Math.min(into.remaining(), bytes.remaining());
            into.put(bytes.slice().limit(length));
            bytes.position(bytes.position() + length);
            return length;
        }

        @Override
        public boolean isOpen() {
            return true;
        }

        @Override
        public void close() {}
    }
}
