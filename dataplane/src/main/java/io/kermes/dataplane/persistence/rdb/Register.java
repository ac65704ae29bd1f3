package io.kermes.dataplane.persistence.rdb;

import io.kermes.dataplane.memory.Buffer;
import io.kermes.dataplane.memory.Slice;

/** Holds one string at a time, off the heap. It is reused, so that reading allocates nothing for each. */
final class Register implements AutoCloseable {
    static final int KEPT_BYTES = 16 * 1024;

    private final Buffer bytes = new Buffer();
    private final Slice view = new Slice();

    /** Empties it, and gives the buffer to fill. Then call {@link #seal()}. */
    Buffer rewrite() {
        bytes.reset(KEPT_BYTES);
        return bytes;
    }

    Slice seal() {
        return pointAt(bytes, 0, (int) bytes.size());
    }

    /** Stands for another's bytes, without copying them. */
    Slice pointAt(Buffer other, long offset, int length) {
        return other.slice(offset, length, view);
    }

    Slice get() {
        return view;
    }

    @Override
    public void close() {
        bytes.close();
    }
}
