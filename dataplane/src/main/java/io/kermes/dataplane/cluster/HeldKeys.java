package io.kermes.dataplane.cluster;

import io.kermes.dataplane.cluster.state.ClusterState;
import io.kermes.dataplane.keyspace.Keyspace;
import io.kermes.dataplane.log.Log;
import io.kermes.dataplane.memory.HashSlot;
import java.util.BitSet;
import java.util.stream.IntStream;

/** Squares the keys that a node holds with the slots that it owns, after a start or a promotion. */
final class HeldKeys {
    private final ClusterState state;
    private final Keyspace keyspace;

    HeldKeys(ClusterState state, Keyspace keyspace) {
        this.state = state;
        this.keyspace = keyspace;
    }

    boolean hasAnyOfShard() {
        return slotsWithKeys()
                .anyMatch(slot -> state.shardPrimary().equals(state.slots().owner(slot)));
    }

    /** Takes the slots that have keys here and no owner, and runs the task if there were any. */
    void claimUnowned(Runnable onClaimed) {
        BitSet unowned = new BitSet();
        foreignSlots().filter(slot -> state.slots().owner(slot) == null).forEach(unowned::set);
        if (!unowned.isEmpty()) {
            Log.notice("Claiming " + unowned.cardinality() + " slots that have keys here and no owner");
            state.assignToMyself(unowned);
            onClaimed.run();
        }
    }

    /** There can be keys of a slot that has since left, or whose import never ended. */
    void dropForeign() {
        long dropped = 0;
        for (int slot : foreignSlots().toArray()) {
            dropped += keyspace.slots().keyCount(slot);
            keyspace.slots().drop(slot);
        }
        if (dropped > 0) {
            Log.warning("Dropped " + dropped + " keys, since this node does not serve their slots");
        }
    }

    private IntStream foreignSlots() {
        return slotsWithKeys()
                .filter(slot -> !state.owns(slot) && !state.openSlots().isImporting(slot));
    }

    private IntStream slotsWithKeys() {
        return IntStream.range(0, HashSlot.COUNT)
                .filter(slot -> keyspace.slots().keyCount(slot) > 0);
    }
}
