package io.kermes.e2e.server.differential;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

final class HashFamily extends Family {
    HashFamily(Script script) {
        super(script);
        define("HSET", OFTEN, () -> List.of(values.key(), dice.several(1, dice.oneIn(10) ? 20 : 3, this::pair)));
        define("HMSET", USUAL, () -> List.of(values.key(), pair()));
        define("HSETNX", USUAL, () -> List.of(values.key(), pair()));
        define("HDEL", USUAL, () -> List.of(values.key(), values.members()));
        define("HINCRBY", USUAL, () -> List.of(keyAndField(), values.integer()));
        define("HINCRBYFLOAT", USUAL, () -> List.of(keyAndField(), values.decimal()));
        Stream.of("HGET", "HEXISTS", "HSTRLEN").forEach(name -> define(name, USUAL, this::keyAndField));
        define("HMGET", USUAL, () -> List.of(values.key(), values.members()));
        define("HLEN", USUAL, this::oneKey);
        Stream.of("HKEYS", "HVALS")
                .forEach(name -> define(name, USUAL, this::oneKey).unordered());
        define("HGETALL", USUAL, this::oneKey)
                .agreesIf((expected, actual) -> expected.isError()
                        ? expected.equals(actual)
                        : expected.type() == actual.type() && expected.asMap().equals(actual.asMap()));
        defineWholeScan("HSCAN");
        define(
                        "HRANDFIELD",
                        USUAL,
                        () -> List.of(
                                values.key(),
                                dice.several(
                                        0,
                                        1,
                                        () -> List.of(
                                                dice.between(-9, 9), dice.several(0, 1, () -> word("WITHVALUES"))))))
                .sameShape();
        defineExpiry();
    }

    /** Valkey words its refusals of these in its own way, and judges their arguments before the key. */
    private void defineExpiry() {
        Supplier<List<?>> time = () -> List.of(
                4_000_000_000_000L + dice.between(0, 3) * 1000L,
                dice.several(0, 1, () -> word(dice.oneOf("NX", "XX", "GT"))));
        Stream.of(
                        define("HPEXPIREAT", USUAL, () -> List.of(values.key(), time.get(), fields())),
                        define("HEXPIREAT", RARE, () -> List.of(values.key(), 1, fields())),
                        define("HPERSIST", USUAL / 2, () -> List.of(values.key(), fields())),
                        define("HPEXPIRETIME", USUAL, () -> List.of(values.key(), fields())),
                        define("HEXPIRETIME", USUAL / 2, () -> List.of(values.key(), fields())))
                .forEach(Command::neverSpoiled);
    }

    private List<?> fields() {
        List<String> names = dice.several(1, 3, values::member);
        return List.of(word("FIELDS"), names.size(), names);
    }

    private List<String> pair() {
        return List.of(values.member(), dice.oneIn(3) ? values.decimal() : values.member());
    }

    private List<String> keyAndField() {
        return List.of(values.key(), values.member());
    }
}
