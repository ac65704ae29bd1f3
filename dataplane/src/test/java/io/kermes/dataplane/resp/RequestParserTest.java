package io.kermes.dataplane.resp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kermes.dataplane.memory.Buffer;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RequestParserTest {
    private static final RequestLimits LIMITS = new RequestLimits(1 << 20, true);

    @Property(tries = 60, seed = "1")
    void findsTheSameRequestsWhereverTheInputIsSplit(@ForAll long seed) throws ProtocolException {
        SplittableRandom random = new SplittableRandom(seed);
        List<List<String>> requests =
                Stream.generate(() -> anyRequest(random)).limit(3).toList();
        String wire = requests.stream()
                .map(words -> random.nextBoolean() ? multibulk(words) : inline(words))
                .collect(Collectors.joining());

        for (int split = 0; split <= wire.length(); split++) {
            assertThat(parse(LIMITS, wire.substring(0, split), wire.substring(split)))
                    .as("split at %d", split)
                    .isEqualTo(requests);
        }
        assertThat(parse(LIMITS, wire.split(""))).as("a byte at a time").isEqualTo(requests);
    }

    @Test
    void emptyRequestsHaveNoWords() throws ProtocolException {
        assertThat(parse(LIMITS, "*0\r\n*-1\r\n\r\n  \n")).containsExactly(List.of(), List.of(), List.of(), List.of());
    }

    @Test
    void inlineWordsTakeQuotesAndEscapes() throws ProtocolException {
        assertThat(parse(LIMITS, "a \"b\\tc\\x41\\xZ\" 'd\\'e\\n' f\"g h\" \"\"\n"))
                .containsExactly(List.of("a", "b\tcAxZ", "d'e\\n", "fg h", ""));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            *x\\r\\n               | invalid multibulk length
            *\\r\\n                | invalid multibulk length
            *2147483648\\r\\n      | invalid multibulk length
            *1\\r\\n+OK\\r\\n      | expected '$', got '+'
            *1\\r\\n:12\\r\\n      | expected '$', got ':'
            *1\\r\\n$-1\\r\\n      | invalid bulk length
            *1\\r\\n$01\\r\\n      | invalid bulk length
            *1\\r\\n$1048577\\r\\n | invalid bulk length
            get "a\\r\\n           | unbalanced quotes in request
            get 'a'b\\r\\n         | unbalanced quotes in request
            """)
    void namesWhatIsMalformedWhereverTheInputIsSplit(String escaped, String cause) {
        String wire = escaped.translateEscapes();
        for (int split = 0; split < wire.length(); split++) {
            assertRefused(LIMITS, cause, wire.substring(0, split), wire.substring(split));
        }
    }

    @Test
    void aLineCannotGrowForever() {
        String endless = "1".repeat(RequestLimits.MAX_LINE_BYTES + 1);
        assertRefused(LIMITS, "too big inline request", endless);
        assertRefused(LIMITS, "too big mbulk count string", "*" + endless);
        assertRefused(LIMITS, "too big bulk count string", "*1\r\n$" + endless);
    }

    @Test
    void aClientThatHasNotLoggedInMayAskForLittle() {
        RequestLimits limits = new RequestLimits(1 << 20, false);
        assertRefused(limits, "unauthenticated multibulk length", "*11\r\n");
        assertRefused(limits, "unauthenticated bulk length", "*1\r\n$16385\r\n");
    }

    private static void assertRefused(RequestLimits limits, String cause, String... pieces) {
        assertThatThrownBy(() -> parse(limits, pieces)).hasMessage("Protocol error: " + cause);
    }

    static List<List<String>> parse(RequestLimits limits, String... pieces) throws ProtocolException {
        List<List<String>> requests = new ArrayList<>();
        try (Buffer input = new Buffer();
                Arguments words = new Arguments()) {
            RequestParser parser = new RequestParser(input);
            for (String piece : pieces) {
                input.put(piece);
                int start = 0;
                for (int end = parser.parse(0, words, limits);
                        end != RequestParser.INCOMPLETE;
                        end = parser.parse(start, words, limits)) {
                    requests.add(IntStream.range(0, words.count())
                            .mapToObj(i -> words.get(i).toString())
                            .toList());
                    start = end;
                }
                parser.discard(start);
            }
        }
        return requests;
    }

    private static List<String> anyRequest(SplittableRandom random) {
        boolean manyWords = random.nextInt(5) == 0;
        return Stream.generate(() -> anyWord(random, manyWords ? 3 : 120))
                .limit(manyWords ? random.nextInt(30, 40) : random.nextInt(1, 4))
                .toList();
    }

    private static String anyWord(SplittableRandom random, int maxLength) {
        String alphabet = "\r\n$*1a\0\377";
        return random.ints(random.nextInt(maxLength), 0, alphabet.length())
                .mapToObj(i -> alphabet.substring(i, i + 1))
                .collect(Collectors.joining());
    }

    private static String multibulk(List<String> words) {
        return words.stream()
                .map(word -> "$" + word.length() + "\r\n" + word + "\r\n")
                .collect(Collectors.joining("", "*" + words.size() + "\r\n", ""));
    }

    private static String inline(List<String> words) {
        return words.stream()
                .map(word -> '"' + word.replace("\n", "\\n").replace("\0", "\\x00") + '"')
                .collect(Collectors.joining(" ", "", "\r\n"));
    }
}
