package io.kermes.dataplane.persistence;

import io.kermes.dataplane.config.ConfigException;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Save when this long has passed since the last save, and at least this many commands have changed the data. */
record SaveRule(long seconds, long changes) {
    static List<SaveRule> parseAll(String text) {
        String[] words = text.isBlank() ? new String[0] : text.strip().split(" +");
        if (words.length % 2 != 0 || !Stream.of(words).allMatch(word -> word.matches("\\d{1,18}"))) {
            throw new ConfigException("Invalid save parameters");
        }
        return IntStream.range(0, words.length / 2)
                .mapToObj(rule -> new SaveRule(Long.parseLong(words[2 * rule]), Long.parseLong(words[2 * rule + 1])))
                .toList();
    }

    boolean isMet(long elapsedSeconds, long unsavedChanges) {
        return elapsedSeconds >= seconds && unsavedChanges >= changes;
    }

    @Override
    public String toString() {
        return seconds + " " + changes;
    }
}
