package io.kermes.e2e.server.differential;

import java.util.List;

final class HyperLogLogFamily extends Family {
    HyperLogLogFamily(Script script) {
        super(script);
        define(
                        "PFADD",
                        OFTEN,
                        () -> List.of(
                                key(), dice.several(0, dice.oneIn(6) ? 400 : 5, () -> dice.bytes(dice.between(0, 20)))))
                .except(HyperLogLogFamily::writesToJunkKey);
        define("PFCOUNT", OFTEN, () -> dice.several(1, dice.oneIn(3) ? 3 : 1, this::key));
        define("PFMERGE", USUAL / 2, () -> dice.several(1, 3, this::key)).except(HyperLogLogFamily::writesToJunkKey);
        define("GET", OFTEN, () -> List.of(key()));
        define("DEL", USUAL / 2, () -> List.of(key()));
        define("PFDEBUG", USUAL, () -> List.of(word(dice.oneOf("DECODE", "ENCODING")), key()));
    }

    /** Any family can write to those. */
    private static boolean writesToJunkKey(List<String> words) {
        return words.size() > 1 && Values.JUNK.contains(words.get(1));
    }

    /** Keys of their own. The peers notice damage at different times, so other families must not write to them. */
    private String key() {
        return "log:" + dice.between(1, 4);
    }
}
