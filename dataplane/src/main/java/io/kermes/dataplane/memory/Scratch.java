package io.kermes.dataplane.memory;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** Memory for the bytes that a command computes. Its slices never move, and all end together at {@link #reset()}. */
public final class Scratch implements AutoCloseable {
    private static final int CHUNK_BYTES = 16 * 1024;

    private final List<Buffer> fullChunks = new ArrayList<>();
    private Buffer chunk = new Buffer();

    /** Its content is arbitrary. */
    public Slice allocate(int length) {
        if (length >= chunk.capacity() - chunk.size()) {
            if (chunk.size() > 0) {
                fullChunks.add(chunk);
                chunk = new Buffer();
            }
            chunk.reserve(Math.max(length, CHUNK_BYTES - 1));
        }
        return chunk.slice(chunk.extend(length), length);
    }

    public Slice copyOf(Slice bytes) {
        Slice copy = allocate(bytes.length());
        copy.write(0, bytes);
        return copy;
    }

    public Slice of(byte[] bytes) {
        Slice copy = allocate(bytes.length);
        copy.write(0, bytes);
        return copy;
    }

    /** One byte a character, as in {@link Slice}. */
    public Slice of(String text) {
        return of(text.getBytes(StandardCharsets.ISO_8859_1));
    }

    /** In decimal. */
    public Slice of(long value) {
        Slice digits = allocate(Digits.count(value));
        Digits.write(value, digits.address(), digits.length());
        return digits;
    }

    public void reset() {
        chunk.reset(CHUNK_BYTES);
        if (!fullChunks.isEmpty()) {
            fullChunks.forEach(Buffer::close);
            fullChunks.clear();
        }
    }

    @Override
    public void close() {
        reset();
        chunk.close();
    }
}
