package io.kermes.dataplane.keyspace;

import io.kermes.dataplane.memory.Allocator;
import io.kermes.dataplane.memory.Memory;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.type.HashIndex;
import io.kermes.dataplane.type.Records;
import io.kermes.dataplane.type.ValueType;

/**
 * Creates, reshapes and frees the blocks of entries, and keeps both tables of their partitions pointing at them. The
 * caller has already let any snapshot save the entry.
 */
final class EntryStore {
    private final Allocator allocator;
    private final HashIndex index;
    private final Values values;
    private final AccessClock accessClock;
    private final Slice oldValue = new Slice();

    EntryStore(Allocator allocator, HashIndex index, Values values, AccessClock accessClock) {
        this.allocator = allocator;
        this.index = index;
        this.values = values;
        this.accessClock = accessClock;
    }

    /** Adds a key that is not there, and returns its record. The caller fills the payload. */
    long insert(Partitions home, Partition partition, Slice key, ValueType type, int length, long expiresAtMs) {
        long record = allocator.allocate(Layout.blockBytes(key.length(), expiresAtMs != Entry.NEVER, length));
        Layout.write(Records.writeKey(record, key), type, partition.marks, accessClock.created(), length, expiresAtMs);
        home.add(partition, KeySet.ALL, key.hash(), record);
        if (expiresAtMs != Entry.NEVER) {
            home.add(partition, KeySet.EXPIRING, key.hash(), record);
        }
        return record;
    }

    /** Copies a string into a fresh payload. */
    void fillString(Entry entry, Slice value) {
        Memory.copy(value.address(), values.reserveString(entry.header, value.length()), value.length());
    }

    /** Frees the entry's value. The caller fills the new payload. */
    void replace(Partitions home, Entry entry, ValueType type, int length, long expiresAtMs) {
        values.free(entry.header);
        reshape(home, entry, type, length, expiresAtMs, 0);
    }

    /** Pads with zeros. */
    void growString(Partitions home, Entry entry, int length) {
        int oldLength = Values.string(entry.header, oldValue).length();
        if (oldLength >= Layout.EXTERNAL) {
            values.growExternal(entry.header, length);
        } else if (length < Layout.EXTERNAL) {
            reshape(home, entry, ValueType.STRING, length, entry.expiresAtMs(), oldLength);
        } else {
            byte[] content = oldValue.toArray();
            reshape(home, entry, ValueType.STRING, Layout.EXTERNAL, entry.expiresAtMs(), 0);
            values.reserveString(entry.header, length);
            entry.string().write(0, content);
        }
        Memory.zero(entry.string().address() + oldLength, length - oldLength);
    }

    void setExpiry(Partitions home, Entry entry, long expiresAtMs) {
        int length = Layout.length(entry.header);
        reshape(home, entry, entry.type(), length, expiresAtMs, Layout.payloadBytes(length));
    }

    void delete(Partitions home, Entry entry) {
        values.free(entry.header);
        deleteKeepingValue(home, entry);
    }

    /** For an entry whose payload now belongs to another. */
    void deleteKeepingValue(Partitions home, Entry entry) {
        long hash = Records.hash(entry.record);
        home.remove(entry.partition, KeySet.ALL, hash, entry.record);
        if (Layout.hasExpiry(entry.header)) {
            home.remove(entry.partition, KeySet.EXPIRING, hash, entry.record);
        }
        allocator.free(entry.record);
    }

    /** Lets the allocator move the entry's own block. */
    void compact(Partitions home, Entry entry) {
        boolean hasExpiry = Layout.hasExpiry(entry.header);
        relink(home, entry, allocator.compact(entry.record), hasExpiry, hasExpiry);
    }

    /** Gives the entry a new shape and keeps the start of its payload. It moves only if its size class changes. */
    private void reshape(Partitions home, Entry entry, ValueType type, int length, long expiresAtMs, int keptBytes) {
        long oldRecord = entry.record;
        long oldHeader = entry.header;
        boolean hadExpiry = Layout.hasExpiry(oldHeader);
        boolean hasExpiry = expiresAtMs != Entry.NEVER;
        int oldLength = Layout.length(oldHeader);
        int stamp = Layout.stamp(oldHeader);
        if (length == oldLength && hasExpiry == hadExpiry) {
            Layout.write(oldHeader, type, entry.partition.marks, stamp, length, expiresAtMs);
            return;
        }
        Slice key = entry.key();
        long bytes = Layout.blockBytes(key.length(), hasExpiry, length);
        boolean moves =
                allocator.roundUp(bytes) != allocator.roundUp(Layout.blockBytes(key.length(), hadExpiry, oldLength));
        long record = moves ? allocator.allocate(bytes) : oldRecord;
        long header = Records.writeKey(record, key);
        Memory.copy(Layout.payload(oldHeader), record + bytes - Layout.payloadBytes(length), keptBytes);
        Layout.write(header, type, entry.partition.marks, stamp, length, expiresAtMs);
        relink(home, entry, record, hadExpiry, hasExpiry);
        if (moves) {
            allocator.free(oldRecord);
        }
    }

    private void relink(Partitions home, Entry entry, long record, boolean hadExpiry, boolean hasExpiry) {
        if (record == entry.record && hadExpiry == hasExpiry) {
            return;
        }
        Partition partition = entry.partition;
        long hash = Records.hash(record);
        index.replace(partition.keys, hash, entry.record, record);
        if (hadExpiry && hasExpiry) {
            index.replace(partition.table(KeySet.EXPIRING), hash, entry.record, record);
        } else if (hadExpiry) {
            home.remove(partition, KeySet.EXPIRING, hash, entry.record);
        } else if (hasExpiry) {
            home.add(partition, KeySet.EXPIRING, hash, record);
        }
        entry.point(partition, record);
    }
}
