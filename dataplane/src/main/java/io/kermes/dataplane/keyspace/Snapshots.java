package io.kermes.dataplane.keyspace;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.SequencedMap;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The snapshots under way, one a lane. */
final class Snapshots {
    static final int LANES = Layout.MARK_BITS;

    private final Values values;
    private final Reclaimer reclaimer;
    private final @Nullable Snapshot[] lanes = new Snapshot[LANES];

    SnapshotListener listener = _ -> {};

    Snapshots(Values values, Reclaimer reclaimer) {
        this.values = values;
        this.reclaimer = reclaimer;
    }

    @Nullable
    Snapshot tryCut(List<Database> databases, IntPredicate slots, SnapshotSink sink) {
        int lane = Arrays.asList(lanes).indexOf(null);
        if (lane < 0) {
            return null;
        }
        SequencedMap<Partition, Integer> chosen = new LinkedHashMap<>();
        for (Database database : databases) {
            for (int slot = 0; slot < database.partitions.slotCount(); slot++) {
                Partition partition = database.partitions.get(slot);
                if (partition != null && slots.test(slot)) {
                    chosen.put(partition, database.number());
                }
            }
        }
        lanes[lane] = new Snapshot(this, 1 << lane, values, chosen, sink);
        progressed();
        return lanes[lane];
    }

    boolean hasFreeLane() {
        return Arrays.asList(lanes).contains(null);
    }

    /** Call before changing an entry. */
    void saveFirst(Entry entry) {
        if (entry.partition.pins > 0) {
            for (Snapshot snapshot : lanes) {
                if (snapshot != null) {
                    snapshot.saveIfOwed(entry);
                }
            }
        }
    }

    /** Whether a change to the entry should be put off. See {@link Snapshot#defers}. */
    boolean defers(Entry entry) {
        boolean defers = false;
        if (entry.partition.pins > 0) {
            for (Snapshot snapshot : lanes) {
                defers |= snapshot != null && snapshot.defers(entry);
            }
        }
        return defers;
    }

    void progressed() {
        listener.progressed(Stream.of(lanes).anyMatch(snapshot -> snapshot != null && !snapshot.isCancelled()));
    }

    /** A {@link Chore} that ends the walks of cancelled snapshots. */
    boolean windDown() {
        for (Snapshot snapshot : lanes) {
            if (snapshot != null && snapshot.isCancelled()) {
                snapshot.step();
                return true;
            }
        }
        return false;
    }

    void unpin(Partition partition) {
        partition.pins--;
        reclaimer.offer(partition);
    }

    void finished(Snapshot snapshot) {
        int lane = Arrays.asList(lanes).indexOf(snapshot);
        if (lane >= 0) {
            lanes[lane] = null;
            progressed();
        }
    }
}
