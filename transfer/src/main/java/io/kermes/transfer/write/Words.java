package io.kermes.transfer.write;

import io.kermes.transfer.Failure;
import io.kermes.transfer.link.Connection;
import java.io.IOException;
import java.util.List;

/** A command that is held in memory. Its second word is taken for its key. */
public record Words(int database, List<String> words) implements Change {
    /** What the heap spends on a string besides its bytes. */
    private static final int WORD_OVERHEAD_BYTES = 48;

    @Override
    public long sizeBytes() {
        return words.stream()
                .mapToLong(word -> (long) word.length() + WORD_OVERHEAD_BYTES)
                .sum();
    }

    @Override
    public String describe() {
        return Failure.quote(String.join(" ", words.subList(0, Math.min(2, words.size()))));
    }

    @Override
    public void writeTo(Connection connection) throws IOException {
        connection.write(words);
    }
}
