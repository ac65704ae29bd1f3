package io.kermes.dataplane.replication.quorum;

/**
 * What a copy says of itself, once its promise is on its disk.
 *
 * @param name what a cluster calls it, or {@code -}
 * @param lineage of its roster, or {@code -}
 */
public record Testimony(Copy copy, String name, Ballot promised, Rank rank, String lineage, boolean wasEnrolled) {
    boolean hasRoster() {
        return !lineage.equals(Texts.NONE);
    }

    /** @throws IllegalArgumentException if it is malformed */
    public static Testimony parse(String text) {
        String[] words = Texts.split(text, " ", 6);
        return new Testimony(
                Copy.parse(words[0]),
                Texts.name(words[1]),
                Ballot.parse(words[2]),
                Rank.parse(words[3]),
                Texts.name(words[4]),
                Texts.flag(words[5]));
    }

    @Override
    public String toString() {
        return copy + " " + name + " " + promised + " " + rank + " " + lineage + " " + wasEnrolled;
    }
}
