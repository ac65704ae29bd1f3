package io.kermes.e2e.server.differential;

import java.util.List;

final class ListFamily extends Family {
    ListFamily(Script script) {
        super(script);
        for (String push : List.of("LPUSH", "RPUSH")) {
            define(push, OFTEN, () -> List.of(values.key(), values.members()));
            define(push + "X", USUAL, () -> List.of(values.key(), values.members()));
        }
        for (String pop : List.of("LPOP", "RPOP")) {
            define(pop, USUAL, () -> List.of(values.key(), dice.several(0, 1, values::integer)));
            define("B" + pop, RARE, () -> List.of(values.keys(), values.briefTimeout()));
        }
        define("LMPOP", USUAL, this::multiPop);
        define("BLMPOP", RARE, () -> List.of(values.briefTimeout(), multiPop()));
        define("LMOVE", USUAL, () -> List.of(values.key(), values.key(), end(), end()));
        define("BLMOVE", RARE, () -> List.of(values.key(), values.key(), end(), end(), values.briefTimeout()));
        define("RPOPLPUSH", USUAL, () -> List.of(values.key(), values.key()));
        define("LLEN", USUAL, this::oneKey);
        define("LINDEX", USUAL, () -> List.of(values.key(), values.index()));
        // In a small list Valkey cuts an index down to 32 bits, and so sets an element where it should refuse.
        define("LSET", USUAL, () -> List.of(values.key(), values.index(), values.member()))
                .except(words -> words.size() > 2 && words.get(2).length() >= 10);
        define("LRANGE", USUAL, () -> List.of(values.key(), values.index(), values.index()));
        define("LRANGE", USUAL, () -> List.of(values.key(), 0, -1));
        define("LTRIM", USUAL / 4, () -> List.of(values.key(), values.index(), values.index()));
        define(
                "LINSERT",
                USUAL,
                () -> List.of(values.key(), word(dice.oneOf("BEFORE", "AFTER")), values.member(), values.member()));
        define("LREM", USUAL, () -> List.of(values.key(), values.integer(), values.member()));
        define(
                "LPOS",
                USUAL,
                () -> List.of(
                        values.key(), values.member(), dice.someOf(option("RANK"), option("COUNT"), option("MAXLEN"))));
    }

    private List<?> multiPop() {
        return List.of(values.countedKeys(), end(), dice.someOf(option("COUNT")));
    }

    private List<?> option(String name) {
        return List.of(word(name), values.integer());
    }

    private String end() {
        return word(dice.oneOf("LEFT", "RIGHT"));
    }
}
