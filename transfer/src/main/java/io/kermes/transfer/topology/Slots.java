package io.kermes.transfer.topology;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.kermes.dataplane.memory.Buffer;
import io.kermes.dataplane.memory.HashSlot;
import io.kermes.transfer.Failure;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A set of hash slots, written as ranges: {@code 0-99 200}. */
public final class Slots {
    public static final Slots ALL = parse("0-" + (HashSlot.COUNT - 1));

    private final BitSet members;

    private Slots(BitSet members) {
        this.members = members;
    }

    public static Slots parse(String ranges) {
        BitSet members = new BitSet();
        for (String range : ranges.isEmpty() ? new String[0] : ranges.split(" ", -1)) {
            if (!range.matches("\\d{1,5}(-\\d{1,5})?")) {
                throw new Failure(Failure.quote(range) + " is no range of slots");
            }
            String[] ends = range.split("-", -1);
            int first = Integer.parseInt(ends[0]);
            int last = Integer.parseInt(ends[ends.length - 1]);
            if (first > last || last >= HashSlot.COUNT) {
                throw new Failure(Failure.quote(range) + " is no range of slots");
            }
            members.set(first, last + 1);
        }
        return new Slots(members);
    }

    public static int of(String key) {
        try (Buffer bytes = new Buffer()) {
            bytes.put(key.getBytes(ISO_8859_1));
            return HashSlot.of(bytes.slice(0, key.length()));
        }
    }

    /** Whether each slot is in exactly one of the sets. */
    public static boolean arePartition(List<Slots> sets) {
        BitSet union = new BitSet();
        sets.forEach(set -> union.or(set.members));
        return union.equals(ALL.members)
                && sets.stream().mapToInt(set -> set.members.cardinality()).sum() == HashSlot.COUNT;
    }

    public boolean contains(int slot) {
        return members.get(slot);
    }

    /** Negative if there is none. */
    public int first() {
        return members.nextSetBit(0);
    }

    public IntStream stream() {
        return members.stream();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Slots slots && members.equals(slots.members);
    }

    @Override
    public int hashCode() {
        return members.hashCode();
    }

    @Override
    public String toString() {
        List<String> ranges = new ArrayList<>();
        for (int first = members.nextSetBit(0); first >= 0; first = members.nextSetBit(members.nextClearBit(first))) {
            ranges.add(first + "-" + (members.nextClearBit(first) - 1));
        }
        return String.join(" ", ranges);
    }
}
