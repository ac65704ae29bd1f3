package io.kermes.e2e.server.differential;

import java.util.List;

final class BitmapFamily extends Family {
    BitmapFamily(Script script) {
        super(script);
        define("SETBIT", OFTEN, () -> List.of(values.key(), offset(), dice.oneOf("0", "1", "1", "2")));
        define("GETBIT", USUAL, () -> List.of(values.key(), offset()));
        define("GET", USUAL, this::oneKey);
        // Redis 7.2 refuses a start with no end, which Valkey takes.
        define("BITCOUNT", USUAL, () -> List.of(values.key(), dice.several(0, 1, this::range)))
                .except(words -> words.size() == 3 || hasJunkUnit(words, 4));
        define(
                        "BITPOS",
                        OFTEN,
                        () -> List.of(
                                values.key(),
                                dice.between(0, 1),
                                dice.oneIn(2) ? range() : dice.several(0, 1, values::index)))
                .except(words -> hasJunkUnit(words, 5));
        define(
                "BITOP",
                USUAL,
                () -> List.of(word(dice.oneOf("AND", "OR", "XOR", "NOT")), dice.several(2, 4, values::key)));
        define("BITFIELD", OFTEN, () -> List.of(values.key(), dice.several(0, 5, this::fieldOperation)));
        define("BITFIELD_RO", USUAL, () -> List.of(values.key(), dice.several(0, 2, this::fieldOperation)));
    }

    /** Given both a bad end and a bad unit, the peers differ in which they report. */
    private static boolean hasJunkUnit(List<String> words, int unitIndex) {
        return words.size() == unitIndex + 1 && Values.JUNK.contains(words.getLast());
    }

    private List<?> range() {
        return List.of(values.index(), values.index(), dice.several(0, 1, () -> word(dice.oneOf("BIT", "BYTE"))));
    }

    private List<?> fieldOperation() {
        String type =
                dice.oneOf("i", "u") + dice.oneOf("1", "2", "7", "8", "9", "32", "63", dice.oneIn(8) ? "64" : "5");
        String place = dice.oneIn(3) ? "#" + dice.between(0, 40) : offset();
        String number = dice.oneIn(4)
                ? dice.oneOf("9223372036854775807", "-4611686018427387904", "4294967296")
                : Integer.toString(dice.between(-300, 300));
        return switch (dice.between(0, 3)) {
            case 0 -> List.of(word("GET"), type, place);
            case 1 -> List.of(word("SET"), type, place, number);
            case 2 -> List.of(word("INCRBY"), type, place, number);
            default -> List.of(word("OVERFLOW"), word(dice.oneOf("WRAP", "SAT", "FAIL")));
        };
    }

    private String offset() {
        return dice.oneIn(30)
                ? dice.oneOf("-1", "4294967296", values.notInteger())
                : Integer.toString(dice.between(0, dice.oneIn(4) ? 2100 : 70));
    }
}
