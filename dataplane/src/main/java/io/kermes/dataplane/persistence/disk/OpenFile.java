package io.kermes.dataplane.persistence.disk;

import io.kermes.dataplane.memory.Buffer;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;

/** A file that is written at its end. One thread may sync it while another writes. */
public interface OpenFile extends Closeable {
    long size() throws IOException;

    void append(ByteBuffer bytes) throws IOException;

    void truncate(long size) throws IOException;

    void sync() throws IOException;

    default void append(Buffer bytes) throws IOException {
        for (long offset = 0; offset < bytes.size(); offset += Buffer.MAX_VIEW_BYTES) {
            append(bytes.viewFrom(offset));
        }
    }
}
