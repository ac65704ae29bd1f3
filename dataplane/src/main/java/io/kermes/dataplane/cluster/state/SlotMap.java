package io.kermes.dataplane.cluster.state;

import io.kermes.dataplane.memory.HashSlot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Each slot's owner, and the epoch in which that owner last claimed it.
 *
 * <p>The epoch is kept by slot, not read from the owner. A node that gives a slot away and then moves to a higher epoch
 * would otherwise seem, to anyone who missed the new owner's claim, to have won the slot back.
 */
public final class SlotMap {
    private final Holding[] bySlot = new Holding[HashSlot.COUNT];
    private final List<Holding> holdings = new ArrayList<>();
    private final Revision revision;

    /** All the slots with one owner and epoch. Every heartbeat names thousands, which are judged a holding at a time. */
    private static final class Holding {
        final @Nullable Node owner;
        final long epoch;
        final BitSet slots = new BitSet();

        Holding(@Nullable Node owner, long epoch) {
            this.owner = owner;
            this.epoch = epoch;
        }
    }

    SlotMap(Revision revision) {
        this.revision = revision;
        Holding unowned = holding(null, 0);
        unowned.slots.set(0, HashSlot.COUNT);
        Arrays.fill(bySlot, unowned);
    }

    public @Nullable Node owner(int slot) {
        return bySlot[slot].owner;
    }

    public long epoch(int slot) {
        return bySlot[slot].epoch;
    }

    public BitSet of(Node node) {
        return claimOf(node, 0).slots();
    }

    /** The slots that {@code node} is known to have held in {@code epoch} or later. */
    public Claim claimOf(Node node, long epoch) {
        BitSet slots = new BitSet();
        for (Holding holding : holdings) {
            if (node.equals(holding.owner) && holding.epoch >= epoch) {
                slots.or(holding.slots);
            }
        }
        return new Claim(epoch, slots);
    }

    /** Every owner's ranges, in the order of the slots. */
    public Map<Node, List<SlotRange>> rangesByOwner() {
        Map<Node, List<SlotRange>> ranges = new LinkedHashMap<>();
        for (int first = 0; first < HashSlot.COUNT; ) {
            Node owner = owner(first);
            int end = first;
            while (end < HashSlot.COUNT && Objects.equals(owner(end), owner)) {
                end = bySlot[end].slots.nextClearBit(end);
            }
            if (owner != null) {
                ranges.computeIfAbsent(owner, _ -> new ArrayList<>()).add(new SlotRange(first, end - 1));
            }
            first = end;
        }
        return ranges;
    }

    /** By epoch, the slots that their owner last claimed in another epoch than its present one. */
    Map<Long, BitSet> olderClaims() {
        Map<Long, BitSet> claims = new TreeMap<>();
        for (Holding holding : holdings) {
            if (holding.owner != null && holding.epoch != holding.owner.configEpoch()) {
                claims.computeIfAbsent(holding.epoch, _ -> new BitSet()).or(holding.slots);
            }
        }
        return claims;
    }

    /** The slots of the claim that have no owner, or one from an earlier epoch. */
    BitSet wonBy(Claim claim) {
        return select(claim.slots(), holding -> holding.epoch < claim.epoch() || holding.owner == null);
    }

    /** The slots of the claim that have an owner from a later epoch. */
    BitSet claimedAfter(Claim claim) {
        return select(claim.slots(), holding -> holding.epoch > claim.epoch() && holding.owner != null);
    }

    /** Those of the slots that are the node's. */
    BitSet ownedBy(Node node, BitSet slots) {
        return select(slots, holding -> node.equals(holding.owner));
    }

    /** The first of the slots that has an owner, or -1. */
    int firstOwned(BitSet slots) {
        return select(slots, holding -> holding.owner != null).nextSetBit(0);
    }

    void assign(BitSet slots, @Nullable Node owner, long epoch) {
        if (slots.isEmpty()) {
            return;
        }
        holdingsOf(slots).forEach(previous -> change(previous, held -> held.andNot(slots)));
        Holding next = holding(owner, epoch);
        change(next, held -> held.or(slots));
        SlotRange.split(slots).forEach(range -> Arrays.fill(bySlot, range.first(), range.last() + 1, next));
        holdings.removeIf(holding -> holding.slots.isEmpty());
        revision.advance();
    }

    /** Changes the epoch of the slots, and not their owners. */
    void restoreEpoch(Claim claim) {
        for (Holding holding : holdingsOf(claim.slots())) {
            assign(select(claim.slots(), holding::equals), holding.owner, claim.epoch());
        }
    }

    private BitSet select(BitSet slots, Predicate<Holding> wanted) {
        BitSet selected = new BitSet();
        for (Holding holding : holdingsOf(slots)) {
            if (wanted.test(holding)) {
                selected.or(holding.slots);
            }
        }
        selected.and(slots);
        return selected;
    }

    private List<Holding> holdingsOf(BitSet slots) {
        List<Holding> found = new ArrayList<>();
        BitSet rest = (BitSet) slots.clone();
        for (int slot = rest.nextSetBit(0); slot >= 0; slot = rest.nextSetBit(slot)) {
            found.add(bySlot[slot]);
            rest.andNot(bySlot[slot].slots);
        }
        return found;
    }

    private Holding holding(@Nullable Node owner, long epoch) {
        for (Holding holding : holdings) {
            if (Objects.equals(holding.owner, owner) && holding.epoch == epoch) {
                return holding;
            }
        }
        holdings.add(new Holding(owner, epoch));
        return holdings.getLast();
    }

    private static void change(Holding holding, Consumer<BitSet> change) {
        int before = holding.slots.cardinality();
        change.accept(holding.slots);
        if (holding.owner != null) {
            holding.owner.countSlots(holding.slots.cardinality() - before);
        }
    }
}
