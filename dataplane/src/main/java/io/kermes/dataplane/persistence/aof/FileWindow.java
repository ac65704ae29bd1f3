package io.kermes.dataplane.persistence.aof;

import io.kermes.dataplane.memory.Buffer;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.resp.Arguments;
import java.io.EOFException;
import java.io.IOException;
import java.nio.channels.ReadableByteChannel;

/** The bytes of a file from the oldest that is still needed to the furthest asked for, off the heap. */
final class FileWindow implements AutoCloseable {
    static final int END_OF_FILE = -1;

    /** With a command's own bytes, this keeps offsets within what {@link Arguments} can hold. */
    private static final long MAX_RELEASED_BYTES = 1L << 30;

    private static final int READ_BYTES = 128 << 10;

    private final ReadableByteChannel in;
    private final long sizeBytes;
    private final Buffer bytes = new Buffer();
    private final Slice view = new Slice();
    private long start;
    private long neededFrom;

    FileWindow(ReadableByteChannel in, long startOffset, long sizeBytes) {
        this.in = in;
        this.sizeBytes = sizeBytes;
        start = startOffset;
        neededFrom = startOffset;
    }

    /** The byte's unsigned value. Asking past the end of the file reads nothing. */
    int byteAt(long offset) throws IOException {
        if (offset >= sizeBytes) {
            return END_OF_FILE;
        }
        while (offset - start >= bytes.size()) {
            readMore();
        }
        return bytes.byteAt(offset - start);
    }

    /** Of bytes that have been read. The next call reuses the view. */
    Slice slice(long offset, int length) {
        return bytes.slice(offset - start, length, view);
    }

    void startWords(Arguments words) {
        words.start(bytes);
    }

    void addWord(Arguments words, long offset, int length) {
        words.add(offset - start, length);
    }

    /** No earlier byte will be asked for. */
    void releaseBefore(long offset) {
        neededFrom = offset;
        if (neededFrom - start > MAX_RELEASED_BYTES) {
            dropReleased();
        }
    }

    /** Whether there is nothing from here on, or only zeros. It releases what it passes. */
    boolean isBlankFrom(long offset) throws IOException {
        for (long at = offset; at < sizeBytes; at++) {
            if (byteAt(at) != 0) {
                return false;
            }
            releaseBefore(at);
        }
        return true;
    }

    @Override
    public void close() {
        bytes.close();
    }

    private void readMore() throws IOException {
        dropReleased();
        int wanted = (int) Math.min(READ_BYTES, sizeBytes - start - bytes.size());
        long tail = bytes.extend(wanted);
        int count = in.read(bytes.view(tail, wanted));
        if (count < 0) {
            throw new EOFException("the file shrank to " + (start + tail) + " bytes while it was read");
        }
        bytes.truncate(tail + count);
    }

    private void dropReleased() {
        if (neededFrom > start) {
            bytes.discardFront(neededFrom - start);
            start = neededFrom;
        }
    }
}
