package io.kermes.e2e.server.differential;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Arguments that every family uses, drawn mostly from the edges of what a server accepts. */
final class Values {
    /** Out of place anywhere but as a key or a value. */
    static final List<String> JUNK = List.of("junk", "", "two\r\nlines");

    /** Few, so that commands meet on the same key. */
    private static final List<String> HOT_KEYS =
            List.of("a", "b", "ab", "A", "{a}b", "a*", "\0\377", "k".repeat(254), "k".repeat(255), "k".repeat(256));

    /** Enough to make a table grow. */
    private static final List<String> COLD_KEYS =
            IntStream.range(0, 200).mapToObj(i -> "key:" + i).toList();

    static final List<String> ALL_KEYS =
            Stream.of(HOT_KEYS, COLD_KEYS, JUNK).flatMap(List::stream).toList();

    private static final List<Integer> LENGTHS =
            List.of(1, 7, 8, 9, 20, 21, 44, 45, 127, 128, 253, 254, 255, 256, 257, 1000);
    private static final List<Integer> LARGE_LENGTHS = List.of(4096, 16_384, 65_535, 65_536, 200_000);

    private static final List<String> INTEGER_LIMITS = List.of(
            "2147483647",
            "2147483648",
            "-2147483648",
            "-2147483649",
            "4294967296",
            "9223372036854775806",
            "9223372036854775807",
            "-9223372036854775807",
            "-9223372036854775808");

    private static final List<String> NEARLY_INTEGERS = List.of(
            "9223372036854775808",
            "-9223372036854775809",
            "18446744073709551616",
            "+1",
            "-0",
            "01",
            " 1",
            "1 ",
            "1\0",
            "1.0",
            "1e3",
            "0x10",
            "-",
            "");

    private static final List<String> FLOAT_EDGES = List.of(
            "0.1",
            "-0.1",
            ".5",
            "5.",
            "-0.0",
            "3.0e3",
            "1E-5",
            "1e-17",
            "1e-18",
            "-1e-30",
            "1e18",
            "1e30",
            "1e308",
            "1e400",
            "1e4932",
            "1e5000",
            "1e-5000",
            "3.14159265358979323846264",
            "0x1p-2",
            "0x1.8",
            "inf",
            "-inf",
            "+Infinity",
            "nan",
            "1e",
            "1.2.3",
            "1,5",
            "1f",
            "1d",
            ".");

    private final Dice dice;

    Values(Dice dice) {
        this.dice = dice;
    }

    String key() {
        return dice.oneOf(dice.oneIn(8) ? ALL_KEYS : HOT_KEYS);
    }

    List<String> keys() {
        return dice.several(1, 5, this::key);
    }

    /** Keys behind their number, which is sometimes wrong. */
    List<?> countedKeys() {
        List<String> keys = dice.several(1, 3, this::key);
        return List.of(dice.oneIn(12) ? integer() : keys.size(), keys);
    }

    /** An element of a collection: mostly one of a few, so that commands meet on it. */
    String member() {
        return dice.oneIn(8) ? value() : dice.oneIn(2) ? integer() : dice.joined(0, 2, "a", "b", "c", "\377");
    }

    List<String> members() {
        return dice.several(1, dice.oneIn(10) ? 40 : 4, this::member);
    }

    /** In seconds: refused, or over almost at once. */
    String briefTimeout() {
        return dice.oneIn(3) ? dice.oneOf("-1", "1e30", "x") : "0.002";
    }

    String value() {
        return switch (dice.between(0, 6)) {
            case 0, 1 -> integer();
            case 2 -> decimal();
            case 3, 4 -> dice.joined(0, 30, "a", "b", "c");
            default -> dice.bytes(dice.oneOf(dice.oneIn(15) ? LARGE_LENGTHS : LENGTHS));
        };
    }

    /** Small, at a limit, or not quite an integer. */
    String integer() {
        return dice.oneIn(3) ? edgeInteger() : Integer.toString(dice.between(-12, 12));
    }

    /** Either no integer, or one of 2³¹ − 1 or more in size. */
    String edgeInteger() {
        return dice.oneIn(3) ? notInteger() : dice.oneOf(INTEGER_LIMITS);
    }

    String notInteger() {
        return dice.oneOf(NEARLY_INTEGERS);
    }

    String decimal() {
        return switch (dice.between(0, 3)) {
            case 0 -> integer();
            case 1 -> dice.oneOf(FLOAT_EDGES);
            default -> dice.between(-2000, 2000) + "." + dice.between(0, 999);
        };
    }

    /** A position in a value, or one counted from its end. */
    String index() {
        return dice.oneIn(4) ? Integer.toString(dice.oneOf(LENGTHS) * (dice.oneIn(2) ? 1 : -1)) : integer();
    }

    String pattern() {
        return dice.oneIn(3)
                ? "*"
                : dice.joined(
                        0, 4, "*", "*", "?", "a", "b", "k", "key:", "1", "[ab]", "[^a]", "[a-k]", "[9-1]", "[\\]a]",
                        "[", "]", "^", "-", "\\*", "\\", "\0", "\377");
    }
}
