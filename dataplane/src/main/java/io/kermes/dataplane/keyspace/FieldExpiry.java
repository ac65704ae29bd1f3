package io.kermes.dataplane.keyspace;

import io.kermes.dataplane.memory.Scratch;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.type.AddressList;
import io.kermes.dataplane.type.Records;
import io.kermes.dataplane.type.Scans;
import io.kermes.dataplane.type.ValueType;
import io.kermes.dataplane.type.hash.HashValue;
import io.kermes.dataplane.type.zset.Scored;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Deletes the fields of hashes whose time has come: all of a hash's when it is looked up, and in the background those
 * of hashes that nobody asks for. Each partition lists, by name, the keys that may have such fields; a name that no
 * longer does is dropped when the scan meets it.
 */
final class FieldExpiry implements Chore {
    private static final int FIELDS_PER_EFFECT = 128;
    private static final int CHAINS_PER_STEP = 4;
    /** A round ends after this many steps in a row that found nothing. */
    private static final int MAX_IDLE_STEPS = 8;

    private static final int MAX_CHECKED_NAMES = 4096;

    private final Keyspace keyspace;
    private final Scratch scratch = new Scratch();
    private int database;
    private long cursor;
    private int idleSteps;

    FieldExpiry(Keyspace keyspace) {
        this.keyspace = keyspace;
    }

    /** Call when a key may have come to hold fields that expire. */
    void note(Database home, Entry entry) {
        long listed = entry.partition.table(KeySet.WITH_EXPIRING_FIELDS);
        if (hasExpiringFields(entry) && keyspace.index.find(listed, entry.key()) == 0) {
            Slice key = entry.key();
            long record = keyspace.allocator().allocate(Records.keyBytes(key.length()));
            Records.writeKey(record, key);
            home.partitions.add(entry.partition, KeySet.WITH_EXPIRING_FIELDS, key.hash(), record);
        }
    }

    /** Returns whether that emptied the hash, and so deleted its key. */
    boolean expireAllDue(Database home, Entry entry) {
        while (hasDue(entry)) {
            if (expireSome(home, entry)) {
                return true;
            }
        }
        return false;
    }

    /** Hidden slots count too. With more listed names than it has time to check, the answer is yes. */
    boolean mayHaveAny() {
        long listed = 0;
        for (int number = 0; number < keyspace.databaseCount(); number++) {
            Database home = keyspace.database(number);
            for (int slot = 0; slot < home.partitions.slotCount(); slot++) {
                Partition partition = home.partitions.get(slot);
                if (partition != null && partition.size(KeySet.WITH_EXPIRING_FIELDS) > 0) {
                    listed += partition.size(KeySet.WITH_EXPIRING_FIELDS);
                    if (listed > MAX_CHECKED_NAMES || hasAny(home, partition)) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    @Override
    public boolean step() {
        long expiredBefore = keyspace.stats().expiredFields();
        boolean wrapped = false;
        for (int chains = 0; chains < CHAINS_PER_STEP && !wrapped; chains++) {
            wrapped = !scanChain();
        }
        idleSteps = keyspace.stats().expiredFields() == expiredBefore ? idleSteps + 1 : 0;
        boolean more = idleSteps < MAX_IDLE_STEPS && !(wrapped && idleSteps > 0);
        idleSteps = more ? idleSteps : 0;
        return more;
    }

    private boolean hasAny(Database home, Partition partition) {
        AddressList names = new AddressList();
        Scans.toEnd(from -> keyspace.index.scan(partition.table(KeySet.WITH_EXPIRING_FIELDS), from, names));
        return IntStream.range(0, names.size())
                .anyMatch(i -> hasExpiringFields(home.findEvenIfDue(Records.key(names.get(i), new Slice()))));
    }

    /** Returns false at the end of the last database. */
    private boolean scanChain() {
        for (; database < keyspace.databaseCount(); database++, cursor = 0) {
            Database home = keyspace.database(database);
            Partition partition = home.partitions.at(KeySet.WITH_EXPIRING_FIELDS, cursor);
            if (partition != null) {
                AddressList names = new AddressList();
                cursor = home.partitions.scan(partition, KeySet.WITH_EXPIRING_FIELDS, cursor, names);
                IntStream.range(0, names.size()).forEach(i -> visit(home, partition, names.get(i)));
                database += cursor == 0 ? 1 : 0;
                return true;
            }
        }
        database = 0;
        return false;
    }

    private void visit(Database home, Partition partition, long name) {
        Slice key = Records.key(name, new Slice());
        Entry entry = home.findEvenIfDue(key);
        if (entry == null || !hasExpiringFields(entry)) {
            home.partitions.remove(partition, KeySet.WITH_EXPIRING_FIELDS, key.hash(), name);
            keyspace.allocator().free(name);
        } else if (hasDue(entry)) {
            expireSome(home, entry);
        }
        keyspace.commit();
    }

    private boolean hasDue(Entry entry) {
        return isDue(hash(entry).nextToExpire())
                && !keyspace.moment().isReplaying()
                && keyspace.mayChangeUnasked(entry);
    }

    /** Returns whether that emptied the hash, and so deleted its key. */
    private boolean expireSome(Database home, Entry entry) {
        keyspace.snapshots.saveFirst(entry);
        HashValue hash = hash(entry);
        Effect effect = keyspace.changes()
                .effect(home.number(), entry.partition.slot, "HDEL")
                .add(entry.key());
        Scored next = hash.nextToExpire();
        for (int fields = 0;
                fields < FIELDS_PER_EFFECT && next != null && isDue(next);
                fields++, next = hash.nextToExpire()) {
            effect.add(next.member());
            hash.remove(scratch.copyOf(next.member()));
            keyspace.stats().countExpiredField();
        }
        scratch.reset();
        keyspace.listeners().keyChanged(home, entry.key(), EventClass.HASH, "hexpired");
        if (hash.size() > 0) {
            return false;
        }
        keyspace.listeners().keyChanged(home, entry.key(), EventClass.GENERIC, "del");
        home.remove(entry);
        return true;
    }

    private boolean isDue(@Nullable Scored deadline) {
        return deadline != null && (long) deadline.score() < keyspace.moment().nowMs();
    }

    private static boolean hasExpiringFields(@Nullable Entry entry) {
        return entry != null && entry.type() == ValueType.HASH && hash(entry).nextToExpire() != null;
    }

    private static HashValue hash(Entry entry) {
        return (HashValue) entry.aggregate();
    }
}
