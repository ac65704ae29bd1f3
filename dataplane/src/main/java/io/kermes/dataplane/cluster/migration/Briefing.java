package io.kermes.dataplane.cluster.migration;

import io.kermes.dataplane.cluster.state.Claim;
import io.kermes.dataplane.cluster.state.Handover;
import io.kermes.dataplane.cluster.state.NodeId;
import io.kermes.dataplane.cluster.state.OpenSlots;
import io.kermes.dataplane.cluster.state.SlotRange;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * What a replica must know of its primary's migrations in order to succeed it. Each briefing replaces the one before.
 *
 * @param claim the primary's own, as it is on its disk
 * @param offer what it has offered to another node
 * @param acceptances offers to it whose keys are all in the stream before this
 */
record Briefing(
        NodeId primary,
        long currentEpoch,
        Claim claim,
        @Nullable Handover offer,
        List<Claim> acceptances,
        Map<OpenSlots.Move, BitSet> openSlots) {
    static final String PREFIX = "kermes-migrations ";

    boolean isIdle() {
        return offer == null && acceptances.isEmpty() && openSlots.isEmpty();
    }

    String format() {
        StringJoiner words = new StringJoiner(" ", PREFIX, "")
                .add(primary.text())
                .add(Long.toString(currentEpoch))
                .add(format(claim));
        if (offer != null) {
            words.add("offer:" + offer.job() + ":" + offer.target() + ":" + format(offer.offer()));
        }
        acceptances.forEach(accepted -> words.add("accept:" + format(accepted)));
        openSlots.forEach((move, slots) -> words.add(
                (move.importing() ? "importing:" : "migrating:") + move.peer() + ":" + SlotRange.formatList(slots)));
        return words.toString();
    }

    /** @throws IllegalArgumentException if it is malformed */
    static Briefing parse(String text) {
        String[] words = text.substring(PREFIX.length()).split(" ", -1);
        Handover offer = null;
        List<Claim> acceptances = new ArrayList<>();
        Map<OpenSlots.Move, BitSet> open = new HashMap<>();
        try {
            for (int index = 3; index < words.length; index++) {
                String[] parts = words[index].split(":", -1);
                switch (parts[0]) {
                    case "offer" -> offer = new Handover(new NodeId(parts[1]), new NodeId(parts[2]), claim(parts, 3));
                    case "accept" -> acceptances.add(claim(parts, 1));
                    case "importing", "migrating" ->
                        open.put(
                                new OpenSlots.Move(parts[0].equals("importing"), new NodeId(parts[1])),
                                SlotRange.parseList(parts[2]));
                    default -> {} // A newer primary may say more.
                }
            }
            return new Briefing(
                    new NodeId(words[0]),
                    Claim.checkEpoch(Long.parseLong(words[1])),
                    claim(words[2].split(":", -1), 0),
                    offer,
                    acceptances,
                    open);
        } catch (IndexOutOfBoundsException cause) {
            throw new IllegalArgumentException("a part is missing", cause);
        }
    }

    private static String format(Claim claim) {
        return claim.epoch() + ":" + SlotRange.formatList(claim.slots());
    }

    private static Claim claim(String[] parts, int first) {
        String slots = parts[first + 1];
        return new Claim(Long.parseLong(parts[first]), slots.isEmpty() ? new BitSet() : SlotRange.parseList(slots));
    }
}
