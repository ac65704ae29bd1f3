package io.kermes.dataplane.replication.quorum;

/** A nominee's bid. No copy promises one number to two nominees, so no two primaries have the same term. */
public record Ballot(long number, String nominee) {
    public static final Ballot NONE = new Ballot(0, Texts.NONE);

    /** Whether a copy that has promised this may promise the other. */
    boolean allows(Ballot other) {
        return other.number > number || other.equals(this);
    }

    /** @throws IllegalArgumentException if it is malformed */
    public static Ballot parse(String text) {
        String[] parts = Texts.split(text, ":", 2);
        return new Ballot(Texts.number(parts[0]), Texts.name(parts[1]));
    }

    @Override
    public String toString() {
        return number + ":" + nominee;
    }
}
