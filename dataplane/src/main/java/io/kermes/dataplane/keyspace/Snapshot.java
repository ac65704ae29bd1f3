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
    private @Nullable SnapshotSink sink;
    private long cursor;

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
        this.unfinished = partitions;
        this.sink = sink;
        for (Partition partition : partitions.keySet()) {
            partition.marks ^= laneBit;
            partition.pins++;
        }
    }

    /** Saves a few dozen keys, and returns whether any are left. The caller sets the pace. */
    public boolean step() {
        for (int chains = 0; chains < CHAINS_PER_STEP && !unfinished.isEmpty(); chains++) {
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
    }

    boolean isCancelled() {
        return sink == null;
    }

    void saveIfOwed(Entry entry) {
        int marks = Layout.marks(entry.header);
        if (((marks ^ entry.partition.marks) & laneBit) != 0) {
            Layout.setMarks(entry.header, marks ^ laneBit);
            if (sink != null) {
                sink.save(Objects.requireNonNull(unfinished.get(entry.partition)), entry);
            }
        }
    }

    private void walkChain(Partition partition) {
        records.clear();
        cursor = index.scan(partition.keys, cursor, records);
        records.touchAll(0);
        for (int i = 0; i < records.size(); i++) {
            saveIfOwed(walked.point(partition, records.get(i)));
        }
        if (cursor == 0) {
            unfinished.remove(partition);
            owner.unpin(partition);
        }
    }
}
