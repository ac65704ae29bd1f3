package io.kermes.e2e.server.differential;

import java.util.List;

final class SetFamily extends Family {
    SetFamily(Script script) {
        super(script);
        define("SADD", OFTEN, () -> List.of(values.key(), values.members()));
        define("SADD", USUAL, () -> List.of(values.key(), dice.several(1, 6, () -> dice.between(-40_000, 40_000))));
        define("SREM", USUAL, () -> List.of(values.key(), values.members()));
        define("SMOVE", USUAL, () -> List.of(values.key(), values.key(), values.member()));
        define("SCARD", USUAL, this::oneKey);
        define("SISMEMBER", USUAL, () -> List.of(values.key(), values.member()));
        define("SMISMEMBER", USUAL, () -> List.of(values.key(), values.members()));
        define("SMEMBERS", USUAL, this::oneKey).unordered();
        defineWholeScan("SSCAN");
        for (String operation : List.of("SINTER", "SUNION", "SDIFF")) {
            define(operation, USUAL, () -> dice.several(1, 3, values::key)).unordered();
            define(operation + "STORE", USUAL / 4, () -> dice.several(2, 4, values::key));
        }
        define(
                "SINTERCARD",
                USUAL,
                () -> List.of(values.countedKeys(), dice.someOf(List.of(word("LIMIT"), values.integer()))));
        define("SRANDMEMBER", USUAL, () -> List.of(values.key(), dice.several(0, 1, () -> dice.between(-12, 12))))
                .sameShape();
        // Any other count would leave the two servers with different members.
        define("SPOP", USUAL / 4, () -> List.of(values.key(), dice.oneOf("0", "-1", "100000", values.notInteger())))
                .except(words -> words.size() == 2)
                .unordered();
    }
}
