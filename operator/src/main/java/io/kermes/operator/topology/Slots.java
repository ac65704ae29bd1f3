package io.kermes.operator.topology;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An immutable set of hash slots. */
public final class Slots {
    public static final int COUNT = 16_384;
    public static final Slots NONE = new Slots(new BitSet());
    public static final Slots ALL = range(0, COUNT - 1);

    private static final Pattern RANGE = Pattern.compile("([0-9]{1,5})(?:-([0-9]{1,5}))?");

    private final BitSet bits;

    /** Both ends belong to the range. */
    public record Range(int first, int last) {
        @Override
        public String toString() {
            return first == last ? Integer.toString(first) : first + "-" + last;
        }
    }

    private Slots(BitSet bits) {
        this.bits = bits;
    }

    public static Slots range(int first, int last) {
        if (first < 0 || first > last || last >= COUNT) {
            throw new IllegalArgumentException("not a slot range: " + first + "-" + last);
        }
        BitSet bits = new BitSet();
        bits.set(first, last + 1);
        return new Slots(bits);
    }

    /** Reads what {@link #toString} writes. */
    public static Slots parse(String text) {
        return text.isEmpty() ? NONE : union(Arrays.stream(text.split(",", -1)).map(Slots::parseRange));
    }

    public static Slots union(Stream<Slots> sets) {
        BitSet bits = new BitSet();
        sets.forEach(set -> bits.or(set.bits));
        return new Slots(bits);
    }

    static Slots parseRange(String text) {
        Matcher range = RANGE.matcher(text);
        if (!range.matches()) {
            throw new IllegalArgumentException("not a slot range: " + text);
        }
        int first = Integer.parseInt(range.group(1));
        return range(first, range.group(2) == null ? first : Integer.parseInt(range.group(2)));
    }

    public Slots plus(Slots other) {
        return changed(copy -> copy.or(other.bits));
    }

    public Slots minus(Slots other) {
        return changed(copy -> copy.andNot(other.bits));
    }

    public Slots sharedWith(Slots other) {
        return changed(copy -> copy.and(other.bits));
    }

    public Slots lowest(int count) {
        int end = bits.stream().skip(count).findFirst().orElse(COUNT);
        return new Slots(bits.get(0, end));
    }

    public Slots highest(int count) {
        return minus(lowest(Math.max(0, size() - count)));
    }

    public int size() {
        return bits.cardinality();
    }

    public boolean isEmpty() {
        return bits.isEmpty();
    }

    public List<Range> ranges() {
        List<Range> ranges = new ArrayList<>();
        int first = bits.nextSetBit(0);
        while (first >= 0) {
            int end = bits.nextClearBit(first);
            ranges.add(new Range(first, end - 1));
            first = bits.nextSetBit(end);
        }
        return ranges;
    }

    private Slots changed(Consumer<BitSet> change) {
        BitSet copy = (BitSet) bits.clone();
        change.accept(copy);
        return new Slots(copy);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Slots slots && bits.equals(slots.bits);
    }

    @Override
    public int hashCode() {
        return bits.hashCode();
    }

    @Override
    public String toString() {
        return ranges().stream().map(Range::toString).collect(Collectors.joining(","));
    }
}
