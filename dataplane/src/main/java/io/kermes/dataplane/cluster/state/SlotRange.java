package io.kermes.dataplane.cluster.state;

import io.kermes.dataplane.memory.HashSlot;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;

/** Slots from {@code first} to {@code last}, both included. */
public record SlotRange(int first, int last) {
    public SlotRange {
        if (first < 0 || first > last || last >= HashSlot.COUNT) {
            throw new IllegalArgumentException("the slot range " + first + "-" + last + " is invalid");
        }
    }

    public static List<SlotRange> split(BitSet slots) {
        List<SlotRange> ranges = new ArrayList<>();
        for (int first = slots.nextSetBit(0); first >= 0; ) {
            int end = slots.nextClearBit(first);
            ranges.add(new SlotRange(first, end - 1));
            first = slots.nextSetBit(end);
        }
        return ranges;
    }

    /** Reads {@code 7} or {@code 7-9}. */
    public static SlotRange parse(String text) {
        int dash = text.indexOf('-');
        return new SlotRange(
                Integer.parseInt(dash < 0 ? text : text.substring(0, dash)),
                Integer.parseInt(text.substring(dash + 1)));
    }

    /** Writes a set of slots as one word, such as {@code 1,7-9}. */
    public static String formatList(BitSet slots) {
        return split(slots).stream().map(SlotRange::toString).collect(Collectors.joining(","));
    }

    public static BitSet parseList(String text) {
        BitSet slots = new BitSet();
        for (String range : text.split(",", -1)) {
            parse(range).addTo(slots);
        }
        return slots;
    }

    public void addTo(BitSet slots) {
        slots.set(first, last + 1);
    }

    @Override
    public String toString() {
        return first == last ? Integer.toString(first) : first + "-" + last;
    }
}
