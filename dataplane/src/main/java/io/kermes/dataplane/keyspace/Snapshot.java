package io.kermes.dataplane.keyspace;

import io.kermes.dataplane.type.AddressList;
import io.kermes.dataplane.type.HashIndex;
import java.util.Objects;
import java.util.SequencedMap;
import org.jspecify.annotations.Nullable;

/**
 * The data as it was at one moment, read out while it goes on changing, with no fork and no second copy.
 *
 * <p>Each snapshot has a lane: one bit in every entry and every partition. Between snapshots the two agree. The cut
 * flips the partition's bit, and so in one step marks all its entries as owed, while entries made later are born
 * agreeing. An owed entry is saved, and its bit flipped, by whichever comes first: the walk, or something that is
 * about to change it. The walk is a scan, so it meets every entry however the table grows; and a flush only detaches
 * partitions, which live on until the walk has left them.
 *
 * <p>A large value is saved in pieces, and stays owed until the last. Those who ask {@link #defers} first wait for
 * that; any other change to it has the rest saved on the spot.
 *
 * <p>As a key is saved before its first change, the sink and the {@link ChangeStream} can share one ordered channel.
 */
public final class Snapshot {
    private static final int CHAINS_PER_STEP = 8;

    private final Snapshots owner;
    private final int laneBit;
    private final HashIndex index;
    /** The partitions not yet walked to their end, with their databases' numbers at the cut. */
    private final SequencedMap<Partition, Integer> unfinished;

    private final AddressList records = new AddressList();
    private final Entry walked;
    private final LargeValues large;
    private @Nullable SnapshotSink sink;
    private long cursor;
    private boolean firstIsWalked;

    Snapshot(
            Snapshots owner,
            int laneBit,
            Values values,
            SequencedMap<Partition, Integer> partitions,
            SnapshotSink sink) {
        this.owner = owner;
        this.laneBit = laneBit;
        this.index = values.storage.index();
        this.walked = new Entry(values);
        this.large = new LargeValues(values);
        this.unfinished = partitions;
        this.sink = sink;
        for (Partition partition : partitions.keySet()) {
            partition.marks ^= laneBit;
            partition.pins++;
        }
    }

    /** Saves a few dozen keys or a piece of a large value, and returns whether any are left. The caller sets the pace. */
    public boolean step() {
        if (!large.isEmpty()) {
            stepLarge();
        }
        for (int chains = 0; chains < CHAINS_PER_STEP && large.isEmpty() && !unfinished.isEmpty(); chains++) {
            walkChain(unfinished.firstEntry().getKey());
        }
        if (unfinished.isEmpty()) {
            owner.finished(this);
        }
        return !unfinished.isEmpty();
    }

    /** The sink hears no more. The walk still ends in the background, since the lane's bits must agree again. */
    public void cancel() {
        sink = null;
        owner.progressed();
    }

    boolean isCancelled() {
        return sink == null;
    }

    /** Whether the entry is a large value that is still owed. If so it is among the next to be saved. */
    boolean defers(Entry entry) {
        boolean defers = sink != null && isOwed(entry) && LargeValues.isLarge(entry);
        if (defers) {
            large.add(entry);
        }
        return defers;
    }

    void saveIfOwed(Entry entry) {
        if (!isOwed(entry)) {
            return;
        }
        if (sink != null && large.isUnderWay(entry)) {
            while (large.savePiece(sink, databaseOf(entry), entry)) {}
            finishLarge();
        } else if (sink != null) {
            sink.save(databaseOf(entry), entry);
        }
        settle(entry);
    }

    private void stepLarge() {
        Entry entry = large.first();
        if (entry != null && isOwed(entry)) {
            if (sink != null && large.savePiece(sink, databaseOf(entry), entry)) {
                return;
            }
            settle(entry);
        }
        finishLarge();
    }

    private void finishLarge() {
        large.removeFirst();
        owner.progressed();
    }

    private void walkChain(Partition partition) {
        if (firstIsWalked) {
            firstIsWalked = false;
            unfinished.remove(partition);
            owner.unpin(partition);
            return;
        }
        records.clear();
        cursor = index.scan(partition.keys, cursor, records);
        records.touchAll(0);
        for (int i = 0; i < records.size(); i++) {
            if (!defers(walked.point(partition, records.get(i)))) {
                saveIfOwed(walked);
            }
        }
        firstIsWalked = cursor == 0;
    }

    private boolean isOwed(Entry entry) {
        return ((Layout.marks(entry.header) ^ entry.partition.marks) & laneBit) != 0;
    }

    private void settle(Entry entry) {
        Layout.setMarks(entry.header, Layout.marks(entry.header) ^ laneBit);
    }

    private int databaseOf(Entry entry) {
        return Objects.requireNonNull(unfinished.get(entry.partition));
    }
}
