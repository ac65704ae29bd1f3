package io.kermes.dataplane.persistence.rdb;

import io.kermes.dataplane.keyspace.Keyspace;
import java.io.IOException;
import java.nio.channels.ReadableByteChannel;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Loads a file into the keyspace, in steps on the data thread. No listener hears of the keys, and nothing enters the
 * change stream. After a refusal the keys before the damage stay, and only {@link #close()} may be called.
 */
public final class RdbLoader implements AutoCloseable {
    private static final int PARTS_PER_STEP = 4096;
    private static final int BYTES_PER_STEP = 256 * 1024;

    private final Input input;
    private final KeyspaceFiller filler;
    private final FileParser parser;

    /**
     * @param keepsExpired for data that a history of changes will follow, which has its own deletions
     * @param merges whether a key replaces one of its name, which is otherwise a sign of damage
     */
    public record Options(boolean verifiesChecksum, boolean keepsExpired, boolean merges) {}

    /**
     * @param in must block, may be read past the file's end, and is not closed here
     * @param sizeBytes the most that {@code in} can give
     * @param functionLibraries gets each library's source, and may refuse it with a {@link CommandError}
     */
    public RdbLoader(
            ReadableByteChannel in,
            long sizeBytes,
            Keyspace keyspace,
            Consumer<String> functionLibraries,
            Options options) {
        this.input = new Input(in, sizeBytes, options.verifiesChecksum());
        this.filler = new KeyspaceFiller(keyspace, functionLibraries, options);
        this.parser = new FileParser(input, filler);
    }

    /**
     * Does about a millisecond of work, between the caller's {@link Keyspace#begin} and {@link Keyspace#commit}, and
     * returns whether more follows. A collection can span steps; a string, or one group of a stream, cannot.
     */
    public boolean step() throws IOException {
        long start = input.offset();
        boolean more = true;
        for (int parts = 0; more && parts < PARTS_PER_STEP && input.offset() - start < BYTES_PER_STEP; parts++) {
            more = parser.step();
        }
        filler.flush();
        return more;
    }

    /** The bytes consumed. At the end it is the file's length, however far the channel has been read. */
    public long offset() {
        return input.offset();
    }

    /** Zero before the first step. */
    public int version() {
        return parser.version();
    }

    public Map<String, String> aux() {
        return parser.aux();
    }

    public long keysLoaded() {
        return filler.keysLoaded();
    }

    /** Those left out because their time had passed. */
    public long keysExpired() {
        return filler.keysExpired();
    }

    @Override
    public void close() {
        parser.close();
        filler.close();
        input.close();
    }
}
