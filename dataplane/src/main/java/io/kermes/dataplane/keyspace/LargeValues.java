package io.kermes.dataplane.keyspace;

import io.kermes.dataplane.memory.Scratch;
import io.kermes.dataplane.type.HashIndex;
import io.kermes.dataplane.type.ValueType;
import java.util.LinkedHashSet;
import java.util.SequencedSet;
import org.jspecify.annotations.Nullable;

/** The large values that one snapshot is to save next, in pieces. They are held by name, since they can move. */
final class LargeValues {
    private static final long LARGE_BYTES = 1 << 20;

    private final HashIndex index;
    private final Entry found;
    private final SequencedSet<Name> queue = new LinkedHashSet<>();
    private SnapshotSink.@Nullable Pieces piecesOfFirst;

    private record Name(Partition partition, String key) {}

    LargeValues(Values values) {
        this.index = values.storage.index();
        this.found = new Entry(values);
    }

    static boolean isLarge(Entry entry) {
        long bytes = entry.type() == ValueType.STRING
                ? entry.string().length()
                : entry.aggregate().memoryBytes();
        return bytes > LARGE_BYTES && KeyName.fits(entry.key());
    }

    boolean isEmpty() {
        return queue.isEmpty();
    }

    void add(Entry entry) {
        queue.add(nameOf(entry));
    }

    /** Null if the key has gone. */
    @Nullable
    Entry first() {
        Name name = queue.getFirst();
        try (Scratch scratch = new Scratch()) {
            long record = index.find(name.partition.keys, scratch.of(name.key));
            return record == 0 ? null : found.point(name.partition, record);
        }
    }

    boolean isUnderWay(Entry entry) {
        return piecesOfFirst != null
                && queue.getFirst().partition.equals(entry.partition)
                && queue.getFirst().key.contentEquals(entry.key());
    }

    /** Saves a piece of the first value, and returns whether more follow. */
    boolean savePiece(SnapshotSink sink, int database, Entry first) {
        if (piecesOfFirst == null) {
            piecesOfFirst = sink.begin(database, first);
        }
        return piecesOfFirst.saveNext(first);
    }

    void removeFirst() {
        queue.removeFirst();
        piecesOfFirst = null;
    }

    private static Name nameOf(Entry entry) {
        return new Name(entry.partition, entry.key().toString());
    }
}
