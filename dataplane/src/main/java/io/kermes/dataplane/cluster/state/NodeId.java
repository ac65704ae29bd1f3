package io.kermes.dataplane.cluster.state;

import java.util.HexFormat;
import java.util.random.RandomGenerator;

/** The 40 characters that name a node for life. Shards and migrations have names of the same form. */
public record NodeId(String text) implements Comparable<NodeId> {
    public static final int LENGTH = 40;

    private static final Alphabet LETTERS = new Alphabet("[0-9a-z]");

    public NodeId {
        if (!isValid(text)) {
            throw new IllegalArgumentException("an id is not " + LENGTH + " digits and lower-case letters");
        }
    }

    public static boolean isValid(String text) {
        return text.length() == LENGTH && LETTERS.spells(text);
    }

    public static NodeId random(RandomGenerator random) {
        byte[] bytes = new byte[LENGTH / 2];
        random.nextBytes(bytes);
        return new NodeId(HexFormat.of().formatHex(bytes));
    }

    @Override
    public int compareTo(NodeId other) {
        return text.compareTo(other.text);
    }

    @Override
    public String toString() {
        return text;
    }
}
