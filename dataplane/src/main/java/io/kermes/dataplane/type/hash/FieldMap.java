package io.kermes.dataplane.type.hash;

import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.resp.RespWriter;
import io.kermes.dataplane.type.Aggregate;
import io.kermes.dataplane.type.EncodingLimit;
import io.kermes.dataplane.type.HashIndex;
import io.kermes.dataplane.type.LookupPrefetcher;
import io.kermes.dataplane.type.Members;
import io.kermes.dataplane.type.MembersRebuilder;
import io.kermes.dataplane.type.Packed;
import io.kermes.dataplane.type.Rebuilder;
import io.kermes.dataplane.type.Records;
import io.kermes.dataplane.type.Storage;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A hash's names and values. While small they stand in turn in a {@link Packed} block. Then each field is a record of
 * a table: its name, and its value written in the same way.
 */
final class FieldMap extends Aggregate implements Members<Field> {
    static final int PACKED = 0;
    static final int TABLE = 1;

    private final Field view = new Field();

    FieldMap(Storage storage, long cell) {
        super(storage, cell);
    }

    @Nullable
    Slice get(Slice name) {
        if (form() == PACKED) {
            long place = Packed.find(root(), name, 2);
            return place == Packed.NOT_FOUND ? null : Packed.get(root(), Packed.next(root(), place), view.value);
        }
        long record = storage.index().find(root(), name);
        return record == 0 ? null : Records.key(Records.afterKey(record), view.value);
    }

    /** Returns whether the field is new. */
    boolean put(Slice name, Slice value) {
        if (form() == PACKED) {
            long place = Packed.find(root(), name, 2);
            boolean isNew = place == Packed.NOT_FOUND;
            if (staysPackedWith(name, value, isNew)) {
                Packed packed = storage.packed();
                setRoot(
                        isNew
                                ? packed.insert(root(), Packed.end(root()), name, value)
                                : packed.replace(root(), Packed.next(root(), place), value),
                        PACKED);
                return isNew;
            }
            convertToTable();
        }
        return putRecord(name, value);
    }

    boolean remove(Slice name) {
        if (form() == TABLE) {
            return storage.tables().remove(root(), name);
        }
        long place = Packed.find(root(), name, 2);
        if (place != Packed.NOT_FOUND) {
            setRoot(storage.packed().remove(root(), place, 2), PACKED);
        }
        return place != Packed.NOT_FOUND;
    }

    @Override
    public long size() {
        return form() == PACKED ? Packed.count(root()) / 2 : HashIndex.size(root());
    }

    @Override
    public Slice nameOf(Field field) {
        return field.name;
    }

    @Override
    public Field random() {
        return form() == PACKED
                ? packedField(root(), Packed.seek(root(), 2 * storage.random().nextInt((int) size())))
                : recordField(storage.index().random(root(), storage.random()));
    }

    @Override
    public long scan(long cursor, Consumer<Field> visitor) {
        if (form() == TABLE) {
            return storage.tables().scan(root(), cursor, record -> visitor.accept(recordField(record)));
        }
        visitPacked(root(), visitor);
        return 0;
    }

    @Override
    public String encoding() {
        return form() == PACKED ? "listpack" : "hashtable";
    }

    @Override
    public long memoryBytes() {
        return form() == PACKED
                ? storage.allocator().sizeOf(root())
                : storage.tables().memoryBytes(root());
    }

    @Override
    public Rebuilder rebuilder() {
        return new MembersRebuilder<>(this, "HSET", 2, FieldMap::write);
    }

    @Override
    public void create() {
        setRoot(storage.packed().create(), PACKED);
    }

    @Override
    public void createCopyOf(Aggregate original) {
        FieldMap from = (FieldMap) original;
        setRoot(
                from.form() == PACKED
                        ? storage.packed().copy(from.root())
                        : storage.tables().copy(from.root()),
                from.form());
    }

    @Override
    public void expect(long memberHash, LookupPrefetcher prefetcher) {
        expectInBlockOrTable(form() == TABLE, memberHash, prefetcher);
    }

    @Override
    public boolean freeSome() {
        return freeBlockOrSomeOfTable(form() == TABLE);
    }

    @Override
    public long compact(long cursor) {
        return compactBlockOrTable(form() == TABLE, cursor);
    }

    static void write(Field field, RespWriter out) {
        out.bulk(field.name);
        out.bulk(field.value);
    }

    private boolean staysPackedWith(Slice name, Slice value, boolean isNew) {
        return size() + (isNew ? 1 : 0) <= storage.limits().get(EncodingLimit.HASH_MAX_ENTRIES)
                && Math.max(name.length(), value.length()) <= storage.limits().get(EncodingLimit.HASH_MAX_VALUE_BYTES)
                && Packed.canTake(root(), (long) name.length() + value.length());
    }

    private void convertToTable() {
        long block = root();
        setRoot(storage.tables().create(), TABLE);
        visitPacked(block, field -> putRecord(field.name, field.value));
        storage.allocator().free(block);
    }

    private boolean putRecord(Slice name, Slice value) {
        long found = storage.index().find(root(), name);
        long valueBytes = Records.keyBytes(value.length());
        long record = found == 0
                ? storage.tables().add(root(), name, valueBytes)
                : storage.tables().resize(root(), name, found, valueBytes);
        Records.writeKey(Records.afterKey(record), value);
        return found == 0;
    }

    private void visitPacked(long block, Consumer<Field> visitor) {
        long end = Packed.end(block);
        for (long place = Packed.first(block); place < end; ) {
            place = Packed.read(block, Packed.read(block, place, view.name), view.value);
            visitor.accept(view);
        }
    }

    private Field packedField(long block, long place) {
        Packed.get(block, Packed.read(block, place, view.name), view.value);
        return view;
    }

    private Field recordField(long record) {
        Records.key(record, view.name);
        Records.key(Records.afterKey(record), view.value);
        return view;
    }
}
