package io.kermes.dataplane.memory;

/** A {@link Buffer} would have had to grow past its limit. It is as it was before the write. */
public final class BufferFullException extends RuntimeException {
    BufferFullException() {
        super(null, null, false, false);
    }
}
