package io.kermes.dataplane.keyspace;

import io.kermes.dataplane.memory.Memory;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.type.AddressList;
import io.kermes.dataplane.type.Aggregate;
import io.kermes.dataplane.type.HashIndex;
import io.kermes.dataplane.type.ValueType;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One numbered database. Every way to a key passes through here, and so here it expires when its time has come, and is
 * saved for any snapshot that still needs it before it can change.
 */
public final class Database {
    private static final int MAX_RANDOM_KEY_TRIES = 100;

    private final int number;
    private final Keyspace keyspace;
    private final Moment moment;
    private final HashIndex index;
    private final EntryStore store;
    private final AddressList scanned = new AddressList();
    private final Entry visited;
    Partitions partitions;

    Database(int number, Keyspace keyspace, Partitions partitions) {
        this.number = number;
        this.keyspace = keyspace;
        this.moment = keyspace.moment();
        this.index = keyspace.index;
        this.store = keyspace.store;
        this.visited = new Entry(keyspace.values);
        this.partitions = partitions;
    }

    public int number() {
        return number;
    }

    public long size() {
        return partitions.size(KeySet.ALL);
    }

    public long expiringSize() {
        return partitions.size(KeySet.EXPIRING);
    }

    /** Looks a key up to use its value, which is a hit or a miss. A write command may go on to change it. */
    public @Nullable Entry read(Slice key) {
        return touch(peek(key));
    }

    /** Looks a key up without counting that as a use of it. */
    public @Nullable Entry peek(Slice key) {
        Entry entry = find(key);
        keyspace.stats().countLookup(entry != null);
        if (entry == null) {
            keyspace.listeners().keyMissed(this, key);
        } else if (moment.isWriting()) {
            keyspace.snapshots.saveFirst(entry);
        }
        return entry;
    }

    /** For the server's own purposes: it is neither a use of the key nor a hit or a miss. Null if it is missing. */
    public @Nullable ValueType typeOf(Slice key) {
        Entry entry = find(key);
        return entry == null ? null : entry.type();
    }

    /** Looks a key up to change it. */
    public @Nullable Entry edit(Slice key) {
        Entry entry = find(key);
        if (entry != null) {
            keyspace.snapshots.saveFirst(entry);
        }
        return touch(entry);
    }

    /** Whether a change to the key had better wait, as a snapshot has yet to save its large value. */
    public boolean awaitsSnapshot(Slice key) {
        Entry entry = findEvenIfDue(key);
        return entry != null && keyspace.snapshots.defers(entry);
    }

    /** Replaces whatever the key holds. The value must not be a view of what it replaces. */
    public Entry putString(Slice key, Slice value, long expiresAtMs) {
        Entry entry = replaceWith(key, ValueType.STRING, Values.lengthCode(value.length()), expiresAtMs);
        store.fillString(entry, value);
        return entry;
    }

    /** Adds an empty value under a key that is missing. The command must not leave it empty, unless it is a stream. */
    public <V extends Aggregate> V create(Slice key, Class<V> view) {
        V value = view.cast(
                replaceWith(key, ValueType.of(view), Long.BYTES, Entry.NEVER).aggregate());
        value.create();
        return value;
    }

    /** Replaces whatever the key holds with a draft, whose view then ends. */
    public Entry put(Slice key, Draft<?> draft, long expiresAtMs) {
        Entry entry = replaceWith(key, draft.type, Long.BYTES, expiresAtMs);
        draft.moveTo(Layout.payload(entry.header));
        keyspace.fieldExpiry.note(this, entry);
        return entry;
    }

    /** Gives an edited entry a new string, and keeps its expiry time. */
    public void setString(Entry entry, Slice value) {
        store.replace(partitions, entry, ValueType.STRING, Values.lengthCode(value.length()), entry.expiresAtMs());
        store.fillString(entry, value);
    }

    /** Pads an edited string with zeros to at least this length, and returns all of it. */
    public Slice growString(Entry entry, int length) {
        if (length > entry.string().length()) {
            store.growString(partitions, entry, length);
        }
        return entry.string();
    }

    /** Sets an edited entry's expiry time, or with {@link Entry#NEVER} removes it. */
    public void setExpiry(Entry entry, long expiresAtMs) {
        store.setExpiry(partitions, entry, expiresAtMs);
    }

    /** Call after giving a hash's fields expiry times, so that they go even if nobody asks for the key. */
    public void expireFields(Slice key) {
        keyspace.fieldExpiry.note(this, Objects.requireNonNull(findEvenIfDue(key)));
    }

    public void remove(Entry entry) {
        keyspace.snapshots.saveFirst(entry);
        store.delete(partitions, entry);
    }

    /** Returns whether the key was there. */
    public boolean remove(Slice key) {
        Entry entry = find(key);
        if (entry != null) {
            remove(entry);
        }
        return entry != null;
    }

    /** Gives an edited entry's value and expiry time to another key, replacing what that holds. */
    public void move(Entry entry, Database destination, Slice newKey) {
        Entry moved = destination.replaceWithShapeOf(entry, newKey);
        int payloadBytes = Layout.payloadBytes(Layout.length(entry.header));
        Memory.copy(Layout.payload(entry.header), Layout.payload(moved.header), payloadBytes);
        Layout.setStamp(moved.header, Layout.stamp(entry.header));
        store.deleteKeepingValue(partitions, entry);
        keyspace.fieldExpiry.note(destination, moved);
    }

    /** Gives another key a copy of an entry's value and expiry time, replacing what that holds. */
    public void copy(Entry entry, Database destination, Slice newKey) {
        Entry copy = destination.replaceWithShapeOf(entry, newKey);
        keyspace.values.copy(entry.header, copy.header);
        keyspace.fieldExpiry.note(destination, copy);
    }

    /** Empties the database at once. Its memory is freed in the background. */
    public void flush() {
        keyspace.listeners().replacing(this, null);
        for (int slot = 0; slot < partitions.slotCount(); slot++) {
            keyspace.discard(partitions.detach(slot));
        }
    }

    public void swapWith(Database other) {
        keyspace.listeners().replacing(this, other);
        keyspace.listeners().replacing(other, this);
        Partitions mine = partitions;
        partitions = other.partitions;
        other.partitions = mine;
    }

    /** Null if there is none. If nearly all keys have expired, it can be one of those. */
    public @Nullable Entry randomEntry() {
        for (int tries = 1; size() > 0; tries++) {
            Partition partition = partitions.pick(KeySet.ALL, keyspace.random());
            Entry entry = keyspace.handle(partition, index.random(partition.keys, keyspace.random()));
            if (tries == MAX_RANDOM_KEY_TRIES || !expireIfDue(entry)) {
                return entry;
            }
        }
        return null;
    }

    /**
     * Visits a few keys, and returns the next cursor; zero starts and ends a scan. A key that is there throughout is
     * visited at least once. The visitor must change nothing.
     */
    public long scan(long cursor, Consumer<Entry> visitor) {
        Partition partition = partitions.at(KeySet.ALL, cursor);
        if (partition == null) {
            return 0;
        }
        scanned.clear();
        long next = partitions.scan(partition, KeySet.ALL, cursor, scanned);
        scanned.touchAll(0);
        for (int i = 0; i < scanned.size(); i++) {
            if (!isDue(visited.point(partition, scanned.get(i)))) {
                visitor.accept(visited);
            }
        }
        return next;
    }

    /** Whether the entry's time has passed. If so it is deleted too, if that is allowed just now. */
    boolean expireIfDue(Entry entry) {
        if (!isDue(entry)) {
            return false;
        }
        if (keyspace.mayChangeUnasked(entry)) {
            keyspace.stats().countExpired();
            removeUnasked(entry, EventClass.EXPIRED, "expired");
        }
        return true;
    }

    /** A deletion that no command accounts for, so it enters the change stream by itself. */
    void removeUnasked(Entry entry, EventClass eventClass, String event) {
        keyspace.snapshots.saveFirst(entry);
        keyspace.changes().effect(number, entry.partition.slot, "DEL").add(entry.key());
        keyspace.listeners().keyChanged(this, entry.key(), eventClass, event);
        store.delete(partitions, entry);
    }

    private boolean isDue(Entry entry) {
        return entry.isExpiredAt(moment.nowMs()) && !moment.isReplaying();
    }

    private @Nullable Entry find(Slice key) {
        Entry entry = findEvenIfDue(key);
        if (entry == null || expireIfDue(entry)) {
            return null;
        }
        return entry.type() == ValueType.HASH && keyspace.fieldExpiry.expireAllDue(this, entry) ? null : entry;
    }

    /** An expired entry that a frozen slot still holds must be replaced, not joined by a twin. */
    private @Nullable Entry findToReplace(Slice key) {
        Entry entry = findEvenIfDue(key);
        if (entry != null && expireIfDue(entry)) {
            entry = findEvenIfDue(key);
        }
        if (entry != null) {
            keyspace.snapshots.saveFirst(entry);
        }
        return entry;
    }

    /** The entry as it is stored, even if its time is up. */
    public @Nullable Entry findEvenIfDue(Slice key) {
        Partition partition = partitions.get(partitions.slotOf(key));
        if (partition == null) {
            return null;
        }
        long record = index.find(partition.keys, key);
        return record == 0 ? null : keyspace.handle(partition, record);
    }

    /** The key counts as new, even if it takes another's place. */
    private Entry replaceWithShapeOf(Entry model, Slice key) {
        remove(key);
        return replaceWith(key, model.type(), Layout.length(model.header), model.expiresAtMs());
    }

    /** The caller fills the payload. */
    private Entry replaceWith(Slice key, ValueType type, int length, long expiresAtMs) {
        Entry entry = findToReplace(key);
        if (entry == null) {
            return insert(key, type, length, expiresAtMs);
        }
        store.replace(partitions, entry, type, length, expiresAtMs);
        touch(entry);
        return entry;
    }

    private Entry insert(Slice key, ValueType type, int length, long expiresAtMs) {
        keyspace.listeners().keyAdded(this, key);
        int slot = partitions.slotOf(key);
        keyspace.departures.finish(slot);
        Partition partition = partitions.getOrCreate(slot);
        return keyspace.handle(partition, store.insert(partitions, partition, key, type, length, expiresAtMs));
    }

    private @Nullable Entry touch(@Nullable Entry entry) {
        if (entry != null && moment.isTouching()) {
            keyspace.accessClock.touch(entry.header);
        }
        return entry;
    }
}
