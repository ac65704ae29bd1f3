package io.kermes.e2e.server.differential;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

final class SortedSetFamily extends Family {
    /** Ranges of names mean something only where all scores are equal, so they have a key of their own. */
    private static final String LEX_KEY = "lexical";

    SortedSetFamily(Script script) {
        super(script);
        defineMembers();
        defineRanges();
        definePops();
        defineAlgebra();
    }

    private void defineMembers() {
        define(
                "ZADD",
                2 * OFTEN,
                () -> List.of(
                        values.key(),
                        dice.someOf(word("NX"), word("XX"), word("GT"), word("LT"), word("CH"), word("INCR")),
                        dice.several(1, dice.oneIn(8) ? 12 : 2, () -> List.of(score(), values.member()))));
        define("ZADD", USUAL, () -> List.of(LEX_KEY, 0, values.member())).neverSpoiled();
        define("ZINCRBY", USUAL, () -> List.of(values.key(), score(), values.member()));
        define("ZREM", USUAL, () -> List.of(values.key(), values.members()));
        define("ZCARD", USUAL, this::oneKey);
        define("ZSCORE", USUAL, () -> List.of(values.key(), values.member()));
        define("ZMSCORE", USUAL, () -> List.of(values.key(), values.members()));
        Stream.of("ZRANK", "ZREVRANK")
                .forEach(name -> define(
                        name, USUAL, () -> List.of(values.key(), values.member(), dice.someOf(word("WITHSCORE")))));
        define(
                        "ZRANDMEMBER",
                        USUAL,
                        () -> List.of(
                                values.key(), dice.several(0, 1, () -> List.of(dice.between(-9, 9), withScores()))))
                .sameShape();
        defineWholeScan("ZSCAN");
    }

    private void defineRanges() {
        define("ZRANGE", OFTEN, () -> List.of(anyRange(), withScores()));
        define("ZRANGE", USUAL, () -> List.of(values.key(), 0, -1, "WITHSCORES"));
        define("ZRANGESTORE", USUAL / 4, () -> List.of(values.key(), anyRange()));
        define("ZREVRANGE", USUAL, () -> List.of(ranks(), withScores()));
        for (String prefix : List.of("ZRANGEBY", "ZREVRANGEBY")) {
            define(prefix + "SCORE", USUAL, () -> List.of(scores(), limit(), withScores()));
            define(prefix + "LEX", USUAL, () -> List.of(names(), limit()));
        }
        define("ZCOUNT", USUAL, this::scores);
        define("ZLEXCOUNT", USUAL, this::names);
        define("ZREMRANGEBYRANK", USUAL / 4, this::ranks);
        define("ZREMRANGEBYSCORE", USUAL / 4, this::scores);
        define("ZREMRANGEBYLEX", RARE, this::names);
    }

    private void definePops() {
        for (String pop : List.of("ZPOPMIN", "ZPOPMAX")) {
            define(pop, USUAL / 2, () -> List.of(values.key(), dice.several(0, 1, values::integer)));
            define("B" + pop, RARE, () -> List.of(values.keys(), values.briefTimeout()));
        }
        Supplier<List<?>> multiPop = () -> List.of(
                values.countedKeys(),
                word(dice.oneOf("MIN", "MAX")),
                dice.someOf(List.of(word("COUNT"), values.integer())));
        define("ZMPOP", USUAL / 2, multiPop);
        define("BZMPOP", RARE, () -> List.of(values.briefTimeout(), multiPop.get()));
    }

    private void defineAlgebra() {
        for (String operation : List.of("ZUNION", "ZINTER", "ZDIFF")) {
            define(operation, USUAL, () -> List.of(operands(), withScores()));
            define(operation + "STORE", USUAL / 4, () -> List.of(values.key(), operands()));
        }
        define(
                "ZINTERCARD",
                USUAL,
                () -> List.of(values.countedKeys(), dice.someOf(List.of(word("LIMIT"), values.integer()))));
    }

    private List<?> operands() {
        return List.of(
                values.countedKeys(),
                dice.someOf(
                        List.of(word("WEIGHTS"), dice.several(1, 3, () -> dice.oneOf("2", "-1", "0.5", "inf", "x"))),
                        List.of(word("AGGREGATE"), word(dice.oneOf("SUM", "MIN", "MAX")))));
    }

    private List<?> anyRange() {
        List<?> range =
                switch (dice.between(0, 2)) {
                    case 0 -> ranks();
                    case 1 -> List.of(scores(), word("BYSCORE"), limit());
                    default -> List.of(names(), word("BYLEX"), limit());
                };
        return List.of(range, dice.someOf(word("REV")));
    }

    private List<?> ranks() {
        return List.of(values.key(), values.index(), values.index());
    }

    private List<?> scores() {
        return List.of(values.key(), dice.several(2, 2, () -> dice.oneOf("", "(") + score()));
    }

    private List<?> names() {
        return List.of(
                LEX_KEY,
                dice.several(
                        2,
                        2,
                        () -> dice.oneIn(4) ? dice.oneOf("-", "+", "a") : dice.oneOf("[", "(") + values.member()));
    }

    /** A negative offset gives nothing in Redis, but counts from the end in Valkey's large sets. */
    private List<?> limit() {
        return dice.several(0, 1, () -> List.of(word("LIMIT"), dice.between(0, 4), dice.between(-1, 4)));
    }

    private List<?> withScores() {
        return dice.several(0, 1, () -> word("WITHSCORES"));
    }

    /** Sums of these are exact or far apart, and none is a negative zero, which Valkey keeps in one encoding only. */
    private String score() {
        return dice.oneIn(12)
                ? dice.oneOf("inf", "-inf", "+Infinity", "1e3", "-2.5e-1", "4503599627370496", "nan", "x")
                : Double.toString((dice.between(-12, 12) * 2 + 1) / 4.0);
    }
}
