package io.kermes.dataplane.replication.protocol;

import io.kermes.dataplane.memory.Buffer;
import io.kermes.dataplane.memory.Slice;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/** The latest bytes of the replication stream, in chunks. Every replica reads it at its own offset, so none has a copy. */
public final class Backlog implements AutoCloseable {
    private static final int CHUNK_BYTES = 64 * 1024;

    /** So that the command which fills a chunk seldom makes it grow. */
    private static final int SLACK_BYTES = 4 * 1024;

    /** The chunks before the last, by the offset at which they start. */
    private final NavigableMap<Long, Buffer> chunks = new TreeMap<>();

    private final Slice view = new Slice();
    private Buffer last = new Buffer();
    private long lastStart;

    public long start() {
        return chunks.isEmpty() ? lastStart : chunks.firstKey();
    }

    public long end() {
        return lastStart + last.size();
    }

    /** What is appended to this buffer, before any other call, extends the stream. */
    public Buffer tail() {
        if (last.size() >= CHUNK_BYTES) {
            chunks.put(lastStart, last);
            lastStart = end();
            last = new Buffer();
            last.reserve(CHUNK_BYTES + SLACK_BYTES);
        }
        return last;
    }

    /** Appends some of what follows the offset, and returns how much. */
    public int read(long offset, Buffer out) {
        Map.Entry<Long, Buffer> chunk =
                offset >= lastStart ? Map.entry(lastStart, last) : Objects.requireNonNull(chunks.floorEntry(offset));
        long skipped = offset - chunk.getKey();
        int length = (int) Math.min(chunk.getValue().size() - skipped, CHUNK_BYTES + SLACK_BYTES);
        if (length > 0) {
            out.put(chunk.getValue().slice(skipped, length, view));
        }
        return length;
    }

    /** Frees the chunks that end before the offset. */
    public void trimTo(long offset) {
        while (!chunks.isEmpty()
                && chunks.firstKey() + chunks.firstEntry().getValue().size() <= offset) {
            chunks.pollFirstEntry().getValue().close();
        }
    }

    void restartAt(long offset) {
        close();
        lastStart = offset;
    }

    @Override
    public void close() {
        trimTo(Long.MAX_VALUE);
        last.close();
    }
}
