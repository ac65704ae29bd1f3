package io.kermes.dataplane.keyspace;

import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.resp.Integers;
import io.kermes.dataplane.type.Aggregate;
import io.kermes.dataplane.type.Records;
import io.kermes.dataplane.type.ValueType;

/**
 * A handle on one key and its value, good until the current command ends or the key is changed through another handle.
 * Handles are reused, and so are the slices they return.
 */
public final class Entry {
    /** The expiry time of a key that has none. */
    public static final long NEVER = -1;

    private static final int MAX_EMBSTR_BYTES = 44;

    private final Values values;
    private final Slice keyView = new Slice();
    private final Slice valueView = new Slice();
    // Set by point() before any use; a handle is pooled, so it cannot get them from its constructor.
    @SuppressWarnings("NullAway.Init")
    Partition partition;

    long record;
    long header;

    Entry(Values values) {
        this.values = values;
    }

    Entry point(Partition newPartition, long newRecord) {
        partition = newPartition;
        record = newRecord;
        header = Records.afterKey(newRecord);
        return this;
    }

    public Slice key() {
        return Records.key(record, keyView);
    }

    /** Zero outside a cluster. */
    public int slot() {
        return partition.slot;
    }

    public ValueType type() {
        return Layout.type(header);
    }

    /** Unix time, or {@link #NEVER}. */
    public long expiresAtMs() {
        return Layout.expiresAtMs(header);
    }

    /** The value of a string. Write to it only if the entry came from {@link Database#edit}. */
    public Slice string() {
        if (type() != ValueType.STRING) {
            throw new IllegalStateException("The value is a " + type().typeName());
        }
        return Values.string(header, valueView);
    }

    /** The value of any type but a string. Change it only if the entry came from {@link Database#edit}. */
    public Aggregate aggregate() {
        return values.aggregate(header);
    }

    /** The name that OBJECT ENCODING gives to Redis's nearest layout. */
    public String encoding() {
        if (type() != ValueType.STRING) {
            return aggregate().encoding();
        }
        Slice value = string();
        return Integers.isInteger(value) ? "int" : value.length() <= MAX_EMBSTR_BYTES ? "embstr" : "raw";
    }

    /** What the key and its value hold; for a large value, an estimate. */
    public long memoryBytes() {
        return values.storage.allocator().sizeOf(record) + values.memoryBytes(header);
    }

    boolean isExpiredAt(long nowMs) {
        return Layout.hasExpiry(header) && Layout.expiresAtMs(header) < nowMs;
    }
}
