package io.kermes.dataplane.type.zset;

import io.kermes.dataplane.memory.Memory;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.resp.Doubles;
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
import java.util.Objects;
import java.util.function.Consumer;

/**
 * A sorted set. While small it is {@link PackedScores}. Then it is a table of records, each a member and its score,
 * and a {@link ScoreTree} of the same records. Ranks count from the lowest score, from zero.
 */
public final class SortedSetValue extends Aggregate implements Members<Scored> {
    private static final int PACKED = 0;
    /** The root is a block that holds the table's address and then the tree's. */
    private static final int INDEXED = 1;

    private static final int TREE = Long.BYTES;
    private static final int LEAVES_PER_STEP = 64;
    /** A leaf's entry, in a tree that is two thirds full. */
    private static final int TREE_BYTES_PER_ELEMENT = 24;

    private final Scored view = new Scored();

    public SortedSetValue(Storage storage, long cell) {
        super(storage, cell);
    }

    /** NaN if it is no member. */
    public double score(Slice member) {
        if (form() == PACKED) {
            long place = Packed.find(root(), member, 2);
            return place == Packed.NOT_FOUND ? Double.NaN : PackedScores.get(root(), place, new Scored()).score;
        }
        long record = storage.index().find(table(), member);
        return record == 0 ? Double.NaN : Scored.scoreOfRecord(record);
    }

    /** Adds a member, or gives it a new score. */
    public void put(Slice member, double score) {
        remove(member);
        if (form() == PACKED && !staysPackedWith(member)) {
            convertToIndexed();
        }
        append(member, score);
    }

    /** Returns whether it was there. */
    public boolean remove(Slice member) {
        double score = score(member);
        if (!Double.isNaN(score)) {
            removeRange(rankOf(member, score), 1);
        }
        return !Double.isNaN(score);
    }

    /** The member must have this score. */
    public long rankOf(Slice member, double score) {
        return countBelow(Cut.justBelow(score, member));
    }

    public long countBelow(Cut cut) {
        return form() == PACKED ? PackedScores.countBelow(root(), cut, new Scored()) : trees().countBelow(tree(), cut);
    }

    /** Visits {@code count} ranks from {@code first} on; if descending, the highest of them first. */
    public void visit(long first, long count, boolean descending, Consumer<Scored> visitor) {
        Objects.checkFromIndexSize(first, count, size());
        if (form() == PACKED) {
            PackedScores.visit(root(), (int) first, (int) count, descending, view, visitor);
        } else {
            ScoreTree.visit(tree(), first, count, descending, record -> visitor.accept(view.pointAtRecord(record)));
        }
    }

    public Scored at(long rank) {
        visit(rank, 1, false, _ -> {});
        return view;
    }

    public void removeRange(long first, long count) {
        Objects.checkFromIndexSize(first, count, size());
        if (form() == PACKED) {
            setRoot(storage.packed().remove(root(), Packed.seek(root(), 2 * (int) first), 2 * (int) count), PACKED);
            return;
        }
        for (long left = count; left > 0; left--) {
            Slice member = at(first).member;
            setTree(trees().removeAt(tree(), first));
            storage.tables().remove(table(), member);
        }
    }

    @Override
    public long size() {
        return form() == PACKED ? PackedScores.size(root()) : HashIndex.size(table());
    }

    @Override
    public Slice nameOf(Scored element) {
        return element.member;
    }

    @Override
    public Scored random() {
        return at(storage.random().nextLong(size()));
    }

    @Override
    public long scan(long cursor, Consumer<Scored> visitor) {
        if (form() == INDEXED) {
            return storage.tables().scan(table(), cursor, record -> visitor.accept(view.pointAtRecord(record)));
        }
        forEach(visitor);
        return 0;
    }

    /** In order. */
    @Override
    public void forEach(Consumer<Scored> visitor) {
        visit(0, size(), false, visitor);
    }

    @Override
    public String encoding() {
        return form() == PACKED ? "listpack" : "skiplist";
    }

    @Override
    public long memoryBytes() {
        return storage.allocator().sizeOf(root())
                + (form() == PACKED ? 0 : storage.tables().memoryBytes(table()) + size() * TREE_BYTES_PER_ELEMENT);
    }

    @Override
    public Rebuilder rebuilder() {
        return new MembersRebuilder<>(this, "ZADD", 2, (element, out) -> {
            out.bulk(Doubles.format(element.score));
            out.bulk(element.member);
        });
    }

    @Override
    public void create() {
        setRoot(storage.packed().create(), PACKED);
    }

    @Override
    public void createCopyOf(Aggregate original) {
        SortedSetValue from = (SortedSetValue) original;
        if (from.form() == PACKED) {
            setRoot(storage.packed().copy(from.root()), PACKED);
        } else {
            createIndexed();
            from.forEach(element -> append(element.member, element.score));
        }
    }

    @Override
    public void expect(long memberHash, LookupPrefetcher prefetcher) {
        if (form() == PACKED) {
            prefetcher.addBlock(root());
        } else {
            prefetcher.add(table(), memberHash);
        }
    }

    @Override
    public boolean freeSome() {
        if (form() == INDEXED) {
            for (int leaves = 0; tree() != 0 && leaves < LEAVES_PER_STEP; leaves++) {
                setTree(trees().freeLastLeaf(tree()) ? tree() : 0);
            }
            if (tree() != 0 || storage.tables().freeSome(table())) {
                return true;
            }
        }
        storage.allocator().free(root());
        return false;
    }

    /** The cursor is a rank. */
    @Override
    public long compact(long cursor) {
        setRoot(storage.allocator().compact(root()), form());
        if (form() == PACKED || cursor >= size()) {
            return 0;
        }
        Memory.putLong(root(), storage.allocator().compact(table()));
        storage.index().compact(table(), cursor);
        setTree(trees().compact(tree(), cursor, record -> storage.tables().compactRecord(table(), record)));
        long next = ScoreTree.endOfLeaf(tree(), cursor);
        return next == size() ? 0 : next;
    }

    private boolean staysPackedWith(Slice member) {
        return size() < storage.limits().get(EncodingLimit.ZSET_MAX_ENTRIES)
                && member.length() <= storage.limits().get(EncodingLimit.ZSET_MAX_VALUE_BYTES)
                && Packed.canTake(root(), member.length());
    }

    private void convertToIndexed() {
        long block = root();
        createIndexed();
        PackedScores.visit(
                block,
                0,
                PackedScores.size(block),
                false,
                new Scored(),
                element -> append(element.member, element.score));
        storage.allocator().free(block);
    }

    private void createIndexed() {
        setRoot(storage.allocator().allocate(2 * Long.BYTES), INDEXED);
        Memory.putLong(root(), storage.tables().create());
        setTree(TreeNode.create(storage.allocator(), 0));
    }

    private void append(Slice member, double score) {
        if (form() == PACKED) {
            setRoot(PackedScores.insert(storage, root(), member, score), PACKED);
        } else {
            long record = storage.tables().add(table(), member, Double.BYTES);
            Memory.putLong(Records.afterKey(record), Double.doubleToRawLongBits(score));
            setTree(trees().insert(tree(), score, record));
        }
    }

    private ScoreTree trees() {
        return new ScoreTree(storage.allocator());
    }

    private long table() {
        return Memory.getLong(root());
    }

    private long tree() {
        return Memory.getLong(root() + TREE);
    }

    private void setTree(long tree) {
        Memory.putLong(root() + TREE, tree);
    }
}
