package io.kermes.dataplane.persistence.rdb;

import io.kermes.dataplane.keyspace.Database;
import io.kermes.dataplane.keyspace.Entry;
import io.kermes.dataplane.keyspace.Keyspace;
import io.kermes.dataplane.keyspace.QuietInserts;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.persistence.disk.DamagedFileException;
import io.kermes.dataplane.type.Aggregate;
import io.kermes.dataplane.type.stream.ConsumerGroup;
import io.kermes.dataplane.type.stream.StreamValue;
import java.util.Arrays;
import java.util.PrimitiveIterator;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts a file's keys into the keyspace. Strings wait for a batch, so that the cache misses of their inserts overlap. */
final class KeyspaceFiller implements Destination, AutoCloseable {
    private static final int BATCH_KEYS = 32;

    private final Keyspace keyspace;
    private final QuietInserts inserts;
    private final Consumer<String> libraries;
    private boolean keepsExpired;
    private final boolean merges;
    private final KeyRecord[] batch = new KeyRecord[BATCH_KEYS + 1];
    private int waiting;
    private @Nullable DraftSink building;
    private boolean keptLastCollection;
    private long keysLoaded;
    private long keysExpired;

    KeyspaceFiller(Keyspace keyspace, Consumer<String> libraries, RdbLoader.Options options) {
        this.keyspace = keyspace;
        this.inserts = new QuietInserts(keyspace);
        this.libraries = libraries;
        this.keepsExpired = options.keepsExpired();
        this.merges = options.merges();
        Arrays.setAll(batch, _ -> new KeyRecord());
    }

    long keysLoaded() {
        return keysLoaded;
    }

    long keysExpired() {
        return keysExpired;
    }

    @Override
    public int databaseCount() {
        return keyspace.databaseCount();
    }

    @Override
    public KeyRecord nextRecord() {
        return batch[waiting];
    }

    @Override
    public void addString(KeyRecord record) throws DamagedFileException {
        if (hasExpired(record)) {
            keysExpired++;
            record.clear();
        } else if (++waiting == BATCH_KEYS
                || record.key.get().length() > Register.KEPT_BYTES
                || record.string.get().length() > Register.KEPT_BYTES) {
            flush();
        }
    }

    @Override
    public ValueSink beginCollection(KeyRecord record, Class<? extends Aggregate> view) {
        if (hasExpired(record)) {
            return ValueSink.NONE;
        }
        building = new DraftSink(
                keyspace,
                view,
                keepsExpired ? DraftSink.KEEP_ALL_FIELDS : keyspace.moment().nowMs());
        return building;
    }

    @Override
    public void endCollection(KeyRecord record) throws DamagedFileException {
        keptLastCollection = false;
        if (building == null) {
            keysExpired++;
        } else if (!building.isEmpty()) {
            count(record, inserts.add(clearedFor(record), record.key.get(), building.draft(), record.expiresAtMs));
            keptLastCollection = true;
        }
        dropDraft();
        record.clear();
    }

    /** The file lists groups and consumers in order of name, and the record still has the stream's key. */
    @Override
    public void setActiveTimes(Slice times) {
        KeyRecord record = nextRecord();
        Entry entry = keptLastCollection ? databaseOf(record).findEvenIfDue(record.key.get()) : null;
        if (entry != null) {
            PrimitiveIterator.OfInt offsets =
                    IntStream.iterate(0, offset -> offset + Long.BYTES).iterator();
            ((StreamValue) entry.aggregate())
                    .groups()
                    .flatMap(ConsumerGroup::consumers)
                    .forEach(consumer -> consumer.setActiveAtMs(times.wordAt(offsets.nextInt())));
        }
    }

    @Override
    public void addLibrary(String source) {
        libraries.accept(source);
    }

    @Override
    public void expectChanges() {
        keepsExpired = true;
    }

    /** Inserts the strings that wait. */
    void flush() throws DamagedFileException {
        for (int index = 0; index < waiting; index++) {
            keyspace.expectedKeys().add(databaseOf(batch[index]), batch[index].key.get());
        }
        keyspace.expectedKeys().prefetch();
        for (int index = 0; index < waiting; index++) {
            KeyRecord record = batch[index];
            count(
                    record,
                    inserts.addString(clearedFor(record), record.key.get(), record.string.get(), record.expiresAtMs));
            record.clear();
        }
        // The next record may be half read.
        KeyRecord next = batch[waiting];
        batch[waiting] = batch[0];
        batch[0] = next;
        waiting = 0;
    }

    @Override
    public void close() {
        dropDraft();
        Stream.of(batch).forEach(KeyRecord::close);
    }

    private void count(KeyRecord record, @Nullable Entry entry) throws DamagedFileException {
        if (entry == null) {
            throw new DamagedFileException(
                    record.offset, "the key " + KeyRecord.quote(record.key.get()) + " is there twice");
        }
        keyspace.accessClock().restore(entry, record.idleSeconds, record.frequency);
        keysLoaded++;
    }

    private boolean hasExpired(KeyRecord record) {
        return !keepsExpired
                && record.expiresAtMs != Entry.NEVER
                && record.expiresAtMs < keyspace.moment().nowMs();
    }

    private Database clearedFor(KeyRecord record) {
        if (merges) {
            databaseOf(record).remove(record.key.get());
        }
        return databaseOf(record);
    }

    private Database databaseOf(KeyRecord record) {
        return keyspace.database(record.database);
    }

    private void dropDraft() {
        if (building != null) {
            building.close();
            building = null;
        }
    }
}
