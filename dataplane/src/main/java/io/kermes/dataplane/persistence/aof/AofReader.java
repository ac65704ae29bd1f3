package io.kermes.dataplane.persistence.aof;

import io.kermes.dataplane.persistence.aof.EntryParser.Entry;
import io.kermes.dataplane.persistence.disk.DamagedFileException;
import io.kermes.dataplane.resp.Arguments;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ReadableByteChannel;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;

/**
 * Reads the commands of one file, a unit at a time: a command, an annotation or a transaction. Nothing is handed out
 * until its whole unit has been seen, so the caller never runs half a transaction. It holds that unit off the heap.
 */
public final class AofReader implements AutoCloseable {
    /** How much of a file {@link #startsWithRdb} needs. */
    public static final int MAGIC_BYTES = 6;

    private final FileWindow file;
    private final EntryParser parser;
    private final long sizeBytes;
    private long offset;
    private long position;
    private long wholeBytes;
    private boolean isTruncated;
    private Consumer<String> annotationListener = _ -> {};

    /** The channel is at {@code startOffset}, after any RDB preamble, and stays the caller's to close. */
    public AofReader(ReadableByteChannel in, long startOffset, long sizeBytes) {
        file = new FileWindow(in, startOffset, sizeBytes);
        parser = new EntryParser(file);
        this.sizeBytes = sizeBytes;
        offset = startOffset;
        position = startOffset;
        wholeBytes = startOffset;
    }

    /** Looks at the remaining bytes, and consumes none. */
    public static boolean startsWithRdb(ByteBuffer firstBytes) {
        byte[] magic = new byte[Math.min(firstBytes.remaining(), MAGIC_BYTES)];
        firstBytes.get(firstBytes.position(), magic);
        String text = new String(magic, StandardCharsets.ISO_8859_1);
        return text.startsWith("REDIS") || text.startsWith("VALKEY");
    }

    /**
     * Gives the next command, which is good until the next call. MULTI and EXEC are left out.
     *
     * @return false after the last whole unit
     * @throws DamagedFileException if the file is wrong in any other way than being truncated
     */
    public boolean next(Arguments words) throws IOException {
        while (position < wholeBytes || findUnit()) {
            offset = position;
            file.releaseBefore(offset);
            Entry entry = parser.parse(offset, words);
            position = parser.end();
            if (entry == Entry.COMMAND) {
                return true;
            }
            if (entry == Entry.ANNOTATION) {
                annotationListener.accept(
                        file.slice(offset, (int) (position - offset)).toString());
            }
        }
        return false;
    }

    /** The listener gets each annotation that {@link #next} passes. */
    public void onAnnotation(Consumer<String> listener) {
        annotationListener = listener;
    }

    /** Where in the file the command that was last given starts. */
    public long offset() {
        return offset;
    }

    /** The end of the last whole unit so far: where a truncated or damaged file can be cut. */
    public long wholeBytes() {
        return wholeBytes;
    }

    /** After the end: whether the file stops within a unit, or runs out in the zeros that a power loss can leave. */
    public boolean isTruncated() {
        return isTruncated;
    }

    @Override
    public void close() {
        file.close();
    }

    private boolean findUnit() throws IOException {
        if (isTruncated || wholeBytes >= sizeBytes) {
            return false;
        }
        try {
            wholeBytes = endOfUnit(wholeBytes);
            return true;
        } catch (DamagedFileException damage) {
            if (!file.isBlankFrom(damage.offset())) {
                throw damage;
            }
            isTruncated = true;
            return false;
        }
    }

    private long endOfUnit(long start) throws IOException {
        return switch (parser.parse(start, null)) {
            case COMMAND, ANNOTATION -> parser.end();
            case MULTI -> endOfTransaction();
            case EXEC -> throw new DamagedFileException(start, "EXEC has no MULTI before it");
        };
    }

    private long endOfTransaction() throws IOException {
        while (true) {
            long start = parser.end();
            Entry entry = parser.parse(start, null);
            if (entry == Entry.EXEC) {
                return parser.end();
            }
            if (entry == Entry.MULTI) {
                throw new DamagedFileException(start, "MULTI is inside a transaction");
            }
        }
    }
}
