package io.kermes.dataplane.keyspace;

import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.type.ValueType;
import org.jspecify.annotations.Nullable;

/**
 * Adds the keys of a file. No listener is told, and nothing is replaced or expired: the result is null if the key is
 * taken, and otherwise a handle that lasts until the next insert.
 */
public final class QuietInserts {
    private final Keyspace keyspace;
    private final Entry handle;

    public QuietInserts(Keyspace keyspace) {
        this.keyspace = keyspace;
        this.handle = new Entry(keyspace.values);
    }

    public @Nullable Entry addString(Database database, Slice key, Slice value, long expiresAtMs) {
        Entry entry = insert(database, key, ValueType.STRING, Values.lengthCode(value.length()), expiresAtMs);
        if (entry != null) {
            keyspace.store.fillString(entry, value);
        }
        return entry;
    }

    /** The draft's view ends if it is added. */
    public @Nullable Entry add(Database database, Slice key, Draft<?> draft, long expiresAtMs) {
        Entry entry = insert(database, key, draft.type, Long.BYTES, expiresAtMs);
        if (entry != null) {
            draft.moveTo(Layout.payload(entry.header));
            keyspace.fieldExpiry.note(database, entry);
        }
        return entry;
    }

    private @Nullable Entry insert(Database database, Slice key, ValueType type, int length, long expiresAtMs) {
        Partitions home = database.partitions;
        Partition partition = home.getOrCreate(home.slotOf(key));
        return keyspace.index.find(partition.keys, key) != 0
                ? null
                : handle.point(partition, keyspace.store.insert(home, partition, key, type, length, expiresAtMs));
    }
}
