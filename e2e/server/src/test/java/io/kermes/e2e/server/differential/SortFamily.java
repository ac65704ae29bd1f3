package io.kermes.e2e.server.differential;

import java.util.List;

final class SortFamily extends Family {
    SortFamily(Script script) {
        super(script);
        define("RPUSH", OFTEN, () -> List.of("sortable:list", dice.several(1, 3, this::element)))
                .neverSpoiled();
        define("ZADD", USUAL, () -> List.of("sortable:zset", dice.between(0, 5), element()))
                .neverSpoiled();
        define("SET", USUAL, () -> List.of("weight:" + element(), dice.between(-3, 3)))
                .neverSpoiled();
        define("HSET", USUAL, () -> List.of("record:" + element(), "field", dice.between(-3, 3)))
                .neverSpoiled();
        define("DEL", USUAL / 4, () -> List.of(key()));
        define("LRANGE", USUAL, () -> List.of("sorted", 0, -1));
        define(
                        "SORT",
                        OFTEN,
                        () -> List.of(key(), options(), dice.several(0, 1, () -> List.of(word("STORE"), "sorted"))))
                .except(SortFamily::hasSpoiledKey);
        define("SORT_RO", USUAL, () -> List.of(key(), options())).except(SortFamily::hasSpoiledKey);
    }

    /** Another topic's value can have an empty element, which Redis sorts as zero and Valkey refuses. */
    private static boolean hasSpoiledKey(List<String> words) {
        return words.size() > 1 && Values.JUNK.contains(words.get(1));
    }

    /** ALPHA never meets BY, as Redis leaves the order of equal texts open. */
    private List<?> options() {
        return List.of(
                dice.several(0, 1, () -> dice.oneIn(3) ? word("ALPHA") : List.of(word("BY"), pattern())),
                dice.someOf(word("ASC"), word("DESC")),
                dice.several(0, 1, () -> List.of(word("LIMIT"), dice.between(-1, 6), dice.between(-1, 6))),
                dice.several(0, 2, () -> List.of(word("GET"), pattern())));
    }

    private String pattern() {
        return dice.oneOf("weight:*", "record:*->field", "record:*->", "record:*", "#", "nosort");
    }

    private String element() {
        return dice.oneIn(200) ? dice.oneOf("text", "a\0b") : Integer.toString(dice.between(-9, 20));
    }

    private String key() {
        return dice.oneOf("sortable:list", "sortable:zset");
    }
}
