package io.kermes.dataplane.type.set;

import io.kermes.dataplane.memory.Buffer;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.resp.Integers;
import io.kermes.dataplane.type.Aggregate;
import io.kermes.dataplane.type.EncodingLimit;
import io.kermes.dataplane.type.EncodingLimits;
import io.kermes.dataplane.type.HashIndex;
import io.kermes.dataplane.type.LookupPrefetcher;
import io.kermes.dataplane.type.Members;
import io.kermes.dataplane.type.MembersRebuilder;
import io.kermes.dataplane.type.Packed;
import io.kermes.dataplane.type.Rebuilder;
import io.kermes.dataplane.type.Records;
import io.kermes.dataplane.type.Storage;
import java.util.function.Consumer;

/** A set: sorted integers while it has only those, a {@link Packed} block while it is small, and then a table. */
public final class SetValue extends Aggregate implements Members<Slice> {
    private static final int INTEGERS = 0;
    private static final int PACKED = 1;
    private static final int TABLE = 2;

    private final Slice view = new Slice();

    public SetValue(Storage storage, long cell) {
        super(storage, cell);
    }

    public boolean contains(Slice member) {
        return switch (form()) {
            case INTEGERS -> integerIndex(member) >= 0;
            case PACKED -> Packed.find(root(), member, 1) != Packed.NOT_FOUND;
            default -> storage.index().find(root(), member) != 0;
        };
    }

    /** Returns whether it is new. */
    public boolean add(Slice member) {
        if (contains(member)) {
            return false;
        }
        int form = formWith(member);
        if (form != form()) {
            convertTo(form);
        }
        append(member);
        return true;
    }

    /** Returns whether it was there. It may be what {@link #random()} has just given. */
    public boolean remove(Slice member) {
        if (form() == TABLE) {
            return storage.tables().remove(root(), member);
        }
        long place = form() == INTEGERS ? integerIndex(member) : Packed.find(root(), member, 1);
        if (place >= 0) {
            setRoot(
                    form() == INTEGERS
                            ? SortedIntegers.remove(storage.allocator(), root(), (int) place)
                            : storage.packed().remove(root(), place, 1),
                    form());
        }
        return place >= 0;
    }

    @Override
    public long size() {
        return switch (form()) {
            case INTEGERS -> SortedIntegers.count(root());
            case PACKED -> Packed.count(root());
            default -> HashIndex.size(root());
        };
    }

    @Override
    public Slice nameOf(Slice member) {
        return member;
    }

    @Override
    public Slice random() {
        if (form() == TABLE) {
            return Records.key(storage.index().random(root(), storage.random()), view);
        }
        int index = storage.random().nextInt((int) size());
        return form() == INTEGERS
                ? integerAt(root(), index, storage.digits())
                : Packed.get(root(), Packed.seek(root(), index), view);
    }

    @Override
    public long scan(long cursor, Consumer<Slice> visitor) {
        if (form() == TABLE) {
            return storage.tables().scan(root(), cursor, record -> visitor.accept(Records.key(record, view)));
        }
        visitSmall(root(), form(), storage.digits(), visitor);
        return 0;
    }

    @Override
    public String encoding() {
        return switch (form()) {
            case INTEGERS -> "intset";
            case PACKED -> "listpack";
            default -> "hashtable";
        };
    }

    @Override
    public long memoryBytes() {
        return form() == TABLE
                ? storage.tables().memoryBytes(root())
                : storage.allocator().sizeOf(root());
    }

    @Override
    public Rebuilder rebuilder() {
        return new MembersRebuilder<>(this, "SADD", 1, (member, out) -> out.bulk(member));
    }

    @Override
    public void create() {
        setRoot(SortedIntegers.create(storage.allocator()), INTEGERS);
    }

    @Override
    public void createCopyOf(Aggregate original) {
        SetValue from = (SetValue) original;
        long copy =
                switch (from.form()) {
                    case INTEGERS -> SortedIntegers.copy(storage.allocator(), from.root());
                    case PACKED -> storage.packed().copy(from.root());
                    default -> storage.tables().copy(from.root());
                };
        setRoot(copy, from.form());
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

    private int formWith(Slice member) {
        EncodingLimits limits = storage.limits();
        if (form() == INTEGERS && Integers.isInteger(member)) {
            return size() < Math.min(limits.get(EncodingLimit.SET_MAX_INTEGERS), SortedIntegers.MAX_COUNT)
                    ? INTEGERS
                    : TABLE;
        }
        boolean small = form() != TABLE
                && size() < limits.get(EncodingLimit.SET_MAX_ENTRIES)
                && member.length() <= limits.get(EncodingLimit.SET_MAX_VALUE_BYTES)
                && (form() == INTEGERS || Packed.canTake(root(), member.length()));
        return small ? PACKED : TABLE;
    }

    private void convertTo(int form) {
        long old = root();
        int oldForm = form();
        setRoot(form == PACKED ? storage.packed().create() : storage.tables().create(), form);
        // The member on its way in may be in the storage's own digits.
        try (Buffer digits = new Buffer()) {
            visitSmall(old, oldForm, digits, this::append);
        }
        storage.allocator().free(old);
    }

    private void append(Slice member) {
        switch (form()) {
            case INTEGERS ->
                setRoot(
                        SortedIntegers.insert(
                                storage.allocator(), root(), ~integerIndex(member), Integers.parse(member, 0)),
                        INTEGERS);
            case PACKED -> setRoot(storage.packed().insert(root(), Packed.end(root()), member), PACKED);
            default -> storage.tables().add(root(), member, 0);
        }
    }

    private void visitSmall(long block, int form, Buffer digits, Consumer<Slice> visitor) {
        if (form == INTEGERS) {
            for (int index = 0; index < SortedIntegers.count(block); index++) {
                visitor.accept(integerAt(block, index, digits));
            }
        } else {
            for (long place = Packed.first(block); place < Packed.end(block); place = Packed.next(block, place)) {
                visitor.accept(Packed.get(block, place, view));
            }
        }
    }

    private int integerIndex(Slice member) {
        return Integers.isInteger(member) ? SortedIntegers.search(root(), Integers.parse(member, 0)) : -1;
    }

    private Slice integerAt(long block, int index, Buffer digits) {
        digits.truncate(0);
        digits.putDecimal(SortedIntegers.get(block, index));
        return digits.slice(0, (int) digits.size(), view);
    }
}
