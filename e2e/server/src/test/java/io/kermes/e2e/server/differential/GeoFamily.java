package io.kermes.e2e.server.differential;

import io.kermes.e2e.harness.Reply;
import java.util.List;
import java.util.stream.Stream;

final class GeoFamily extends Family {
    GeoFamily(Script script) {
        super(script);
        define(
                "GEOADD",
                2 * OFTEN,
                () -> List.of(
                        key(),
                        dice.someOf(word("NX"), word("XX"), word("CH")),
                        dice.several(1, 4, () -> List.of(point(), place()))));
        Stream.of("GEOPOS", "GEOHASH")
                .forEach(name -> define(name, USUAL, () -> List.of(key(), dice.several(0, 3, this::place))));
        define("GEODIST", USUAL, () -> List.of(key(), place(), place(), dice.several(0, 1, this::unit)));
        // Without an order, each server lists the places as its own search meets them.
        Stream.of(
                        define("GEOSEARCH", OFTEN, () -> List.of(key(), area(), order(), details())),
                        define("GEORADIUS", USUAL, () -> List.of(key(), point(), length(), unit(), order(), details())),
                        define(
                                "GEORADIUSBYMEMBER_RO",
                                USUAL,
                                () -> List.of(key(), place(), length(), unit(), order(), details())),
                        define("GEOSEARCHSTORE", USUAL, () -> List.of("found", key(), area(), order())))
                .forEach(search -> search.neverSpoiled()
                        .agreesIf((expected, actual) -> inRedisWords(expected).equals(actual)));
        define("ZRANGE", USUAL, () -> List.of(dice.oneOf("found", key()), 0, -1, "WITHSCORES"));
    }

    private static Reply inRedisWords(Reply valkeys) {
        return valkeys.isError() && valkeys.text().endsWith("does not exist")
                ? Reply.error("ERR could not decode requested zset member")
                : valkeys;
    }

    private List<?> area() {
        return List.of(
                dice.oneIn(2) ? List.of(word("FROMMEMBER"), place()) : List.of(word("FROMLONLAT"), point()),
                dice.oneIn(2) ? List.of(word("BYRADIUS"), length()) : List.of(word("BYBOX"), length(), length()),
                unit());
    }

    private List<?> order() {
        return List.of(
                word(dice.oneOf("ASC", "DESC")), dice.several(0, 1, () -> List.of(word("COUNT"), dice.between(0, 5))));
    }

    private List<?> details() {
        return dice.someOf(word("WITHDIST"), word("WITHHASH"), word("WITHCOORD"));
    }

    /** Around a city, across the date line, or anywhere. */
    private List<?> point() {
        double spread = dice.oneIn(3) ? 86 : 0.5;
        double longitude = spread > 1 ? 0 : dice.oneIn(2) ? 13 : dice.oneIn(2) ? 179.6 : -179.6;
        return List.of(longitude + offset(spread), (spread > 1 ? 0 : 52) + offset(spread));
    }

    private double offset(double spread) {
        return dice.between(-1_000_000, 1_000_000) * spread / 1_000_000;
    }

    private int length() {
        return dice.between(-1, dice.oneIn(3) ? 1500 : 80);
    }

    private String unit() {
        return word(dice.oneOf("KM", "KM", "MI", "M", "FT"));
    }

    private String place() {
        return "place" + dice.between(0, 60);
    }

    private String key() {
        return "map:" + dice.between(0, 2);
    }
}
