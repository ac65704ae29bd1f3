package io.kermes.dataplane.cluster.state;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The slots that this node is sending or receiving key by key. */
public final class OpenSlots {
    private static final String IMPORTING = "-<-";
    private static final String MIGRATING = "->-";
    private static final Pattern FORM = Pattern.compile("\\[(\\d+)(" + IMPORTING + "|" + MIGRATING + ")(.*)]");

    private final SortedMap<Integer, Move> moves = new TreeMap<>();
    private final Revision revision;

    /** The peer is the node at the other end. */
    public record Move(boolean importing, NodeId peer) {}

    OpenSlots(Revision revision) {
        this.revision = revision;
    }

    public boolean isEmpty() {
        return moves.isEmpty();
    }

    public @Nullable Move of(int slot) {
        return moves.get(slot);
    }

    public boolean isImporting(int slot) {
        Move move = of(slot);
        return move != null && move.importing();
    }

    /** The first of these slots that is open, or -1. */
    public int firstOf(BitSet slots) {
        return moves.keySet().stream().filter(slots::get).findFirst().orElse(-1);
    }

    public Map<Move, BitSet> byMove() {
        Map<Move, BitSet> slots = new HashMap<>();
        moves.forEach(
                (slot, move) -> slots.computeIfAbsent(move, _ -> new BitSet()).set(slot));
        return slots;
    }

    public void open(int slot, Move move) {
        moves.put(slot, move);
        revision.advance();
    }

    public void close(int slot) {
        moves.remove(slot);
        revision.advance();
    }

    public void closeIf(Predicate<Move> condition) {
        if (moves.values().removeIf(condition)) {
            revision.advance();
        }
    }

    /** As they end this node's line in CLUSTER NODES and nodes.conf. */
    Stream<String> words() {
        return moves.entrySet().stream()
                .map(open -> "[" + open.getKey() + (open.getValue().importing() ? IMPORTING : MIGRATING)
                        + open.getValue().peer() + "]");
    }

    void read(String word) {
        Matcher parts = FORM.matcher(word);
        if (!parts.matches()) {
            throw new IllegalArgumentException("an open slot is malformed");
        }
        open(
                SlotRange.parse(parts.group(1)).first(),
                new Move(parts.group(2).equals(IMPORTING), new NodeId(parts.group(3))));
    }
}
