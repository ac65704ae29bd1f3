package io.kermes.dataplane.persistence.snapshot;

import io.kermes.dataplane.memory.Buffer;
import io.kermes.dataplane.persistence.rdb.Crc64;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The last eight bytes of an RDB. Zero means that it was not computed. */
public final class Checksum {
    private long value;

    public void add(Buffer bytes) {
        for (long offset = 0; offset < bytes.size(); offset += Buffer.MAX_VIEW_BYTES) {
            value = Crc64.update(value, bytes.viewFrom(offset));
        }
    }

    public ByteBuffer bytes() {
        return ByteBuffer.allocate(Long.BYTES).order(ByteOrder.LITTLE_ENDIAN).putLong(0, value);
    }
}
