package io.kermes.dataplane.persistence.rdb;

import io.kermes.dataplane.memory.Buffer;
import io.kermes.dataplane.type.hash.Field;
import io.kermes.dataplane.type.hash.HashValue;
import io.kermes.dataplane.type.zset.Scored;

/** Writes a hash. If fields expire, the earliest time comes first, and each field's counts from it: 1 up, or 0 for none. */
final class HashEncoder extends ScanEncoder<Field, HashValue> {
    private final StringEncoder strings;
    private final long earliestMs;

    HashEncoder(HashValue hash, StringEncoder strings) {
        Scored next = hash.nextToExpire();
        super(HashValue.class, next == null ? Encoding.HASH : Encoding.HASH_WITH_EXPIRY);
        this.strings = strings;
        this.earliestMs = next == null ? HashValue.NEVER : (long) next.score();
    }

    @Override
    void writeHead(HashValue hash, Buffer out) {
        if (encoding == Encoding.HASH_WITH_EXPIRY) {
            out.putWord(earliestMs, Long.BYTES);
        }
        super.writeHead(hash, out);
    }

    @Override
    void write(HashValue hash, Field field, Buffer out) {
        if (encoding == Encoding.HASH_WITH_EXPIRY) {
            long expiresAtMs = hash.expiresAtMs(field.name());
            LengthEncoder.write(expiresAtMs == HashValue.NEVER ? 0 : expiresAtMs - earliestMs + 1, out);
        }
        strings.write(field.name(), out);
        strings.write(field.value(), out);
    }
}
