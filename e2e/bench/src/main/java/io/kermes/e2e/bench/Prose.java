package io.kermes.e2e.bench;

import static java.util.stream.Collectors.joining;

import io.kermes.e2e.harness.Bytes;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Values cut from a long text of made-up words, which recur by Zipf's law as those of a language do. */
final class Prose {
    private static final int STARTS = 1 << 22;
    private static final int VOCABULARY = 5000;
    /** Each about as often as in English. */
    private static final String LETTERS = "eeeeeetttttaaaaooooiiiinnnsssrrrhhhddllcumwfgypbvk";

    private Prose() {}

    static Cuts cuts(int valueBytes) {
        var random = new SplittableRandom(0);
        List<String> words = IntStream.range(0, VOCABULARY)
                .mapToObj(rank -> spell(rank, random))
                .toList();
        var prose = new StringBuilder();
        while (prose.length() < STARTS + valueBytes) {
            prose.append(words.get((int) Math.pow(VOCABULARY, random.nextDouble()) - 1))
                    .append(' ');
        }
        return new Cuts(Bytes.of(prose.toString()), STARTS);
    }

    /** Common words are short. */
    private static String spell(int rank, SplittableRandom random) {
        int length = 2 + (int) Math.log10(rank + 1) + random.nextInt(4);
        return random.ints(length, 0, LETTERS.length())
                .mapToObj(i -> LETTERS.substring(i, i + 1))
                .collect(joining());
    }
}
