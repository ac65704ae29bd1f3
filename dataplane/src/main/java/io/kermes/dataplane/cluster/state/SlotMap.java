package io.kermes.dataplane.cluster.state;

import io.kermes.dataplane.memory.HashSlot;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Each slot's owner, and the epoch in which that owner last claimed it.
 *
 * <p>The epoch is kept by slot, not read from the owner. A node that gives a slot away and then moves to a higher epoch
 * would otherwise seem, to anyone who missed the new owner's claim, to have won the slot back.
 */
public final class SlotMap {

    private final @Nullable Node[] owners = new Node[HashSlot.COUNT];
    private final long[] epochs = new long[HashSlot.COUNT];
    private final Revision revision;

    SlotMap(Revision revision) {
        this.revision = revision;
    }

    public @Nullable Node owner(int slot) {
        return owners[slot];
    }

    public long epoch(int slot) {
        return epochs[slot];
    }

    public BitSet of(Node node) {
        return claimOf(node, 0).slots();
    }

    /** The slots that {@code node} is known to have held in {@code epoch} or later. */
    public Claim claimOf(Node node, long epoch) {
        BitSet slots = new BitSet();
        for (int slot = 0; slot < HashSlot.COUNT && node.isVoter(); slot++) {
            if (node.equals(owners[slot]) && epochs[slot] >= epoch) {
                slots.set(slot);
            }
        }
        return new Claim(epoch, slots);
    }

    /** Every owner's ranges, found in one pass. */
    public Map<Node, List<SlotRange>> rangesByOwner() {
        Map<Node, List<SlotRange>> ranges = new LinkedHashMap<>();
        int first = 0;
        for (int end = 1; end <= HashSlot.COUNT; end++) {
            Node owner = owners[first];
            if (end == HashSlot.COUNT || !Objects.equals(owners[end], owner)) {
                if (owner != null) {
                    ranges.computeIfAbsent(owner, _ -> new ArrayList<>()).add(new SlotRange(first, end - 1));
                }
                first = end;
            }
        }
        return ranges;
    }

    /** The slots of the claim that have no owner, or one from an earlier epoch. */
    BitSet wonBy(Claim claim) {
        return select(claim.slots(), slot -> epochs[slot] < claim.epoch() || owners[slot] == null);
    }

    /** The slots of the claim that have an owner from a later epoch. */
    BitSet claimedAfter(Claim claim) {
        return select(claim.slots(), slot -> epochs[slot] > claim.epoch() && owners[slot] != null);
    }

    /** Every heartbeat comes through here with thousands of slots, so it goes by ranges and not bit by bit. */
    private static BitSet select(BitSet slots, IntPredicate wanted) {
        BitSet selected = new BitSet();
        for (SlotRange range : SlotRange.split(slots)) {
            for (int slot = range.first(); slot <= range.last(); slot++) {
                if (wanted.test(slot)) {
                    selected.set(slot);
                }
            }
        }
        return selected;
    }

    void assign(BitSet slots, @Nullable Node owner, long epoch) {
        slots.stream().forEach(slot -> assign(slot, owner, epoch));
    }

    void assign(int slot, @Nullable Node owner, long epoch) {
        Node previous = owners[slot];
        if (previous != null) {
            previous.countSlots(-1);
        }
        if (owner != null) {
            owner.countSlots(1);
        }
        owners[slot] = owner;
        epochs[slot] = epoch;
        revision.advance();
    }
}
