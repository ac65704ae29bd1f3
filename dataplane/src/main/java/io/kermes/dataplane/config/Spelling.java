package io.kermes.dataplane.config;

import java.util.Collection;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds the name that a misspelling most likely meant. */
final class Spelling {
    private static final int MAX_WORD_LENGTH = 100;

    private Spelling() {}

    /** Empty when over half of the word would have to change. */
    static Optional<String> nearest(String word, Collection<String> names) {
        if (word.length() > MAX_WORD_LENGTH) {
            return Optional.empty();
        }
        return names.stream()
                .min(Comparator.comparingInt(name -> editDistance(word, name)))
                .filter(name -> editDistance(word, name) <= Math.ceilDiv(word.length(), 2));
    }

    private static int editDistance(String from, String to) {
        int[] previous = IntStream.rangeClosed(0, to.length()).toArray();
        for (int i = 0; i < from.length(); i++) {
            int[] row = new int[previous.length];
            row[0] = i + 1;
            for (int j = 0; j < to.length(); j++) {
                int replace = previous[j] + (from.charAt(i) == to.charAt(j) ? 0 : 1);
                row[j + 1] = Math.min(replace, Math.min(previous[j + 1], row[j]) + 1);
            }
            previous = row;
        }
        return previous[to.length()];
    }
}
