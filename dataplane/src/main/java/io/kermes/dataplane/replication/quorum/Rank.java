package io.kermes.dataplane.replication.quorum;

import java.util.Comparator;

/** How far a copy's stream has come. Of two streams, the one of lower rank has nothing safe that the other lacks. */
public record Rank(long term, long offset) implements Comparable<Rank> {
    private static final Comparator<Rank> ORDER =
            Comparator.comparingLong(Rank::term).thenComparingLong(Rank::offset);

    boolean isAbove(Rank other) {
        return compareTo(other) > 0;
    }

    /** @throws IllegalArgumentException if it is malformed */
    static Rank parse(String text) {
        String[] parts = Texts.split(text, ":", 2);
        return new Rank(Texts.number(parts[0]), Texts.number(parts[1]));
    }

    @Override
    public int compareTo(Rank other) {
        return ORDER.compare(this, other);
    }

    @Override
    public String toString() {
        return term + ":" + offset;
    }
}
