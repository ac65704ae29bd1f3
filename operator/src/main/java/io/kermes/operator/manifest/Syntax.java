package io.kermes.operator.manifest;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The values that a setting takes.
 *
 * @param expected what a valid value looks like, for the error message
 * @param canonical gives a valid value as CONFIG GET prints it, with nothing that quotes in redis.conf would interpret
 */
record Syntax(String expected, Function<String, Optional<String>> canonical) {
    private static final Pattern NUMBER = Pattern.compile("(-?[0-9]{1,18})([a-z]{0,2})");
    private static final Map<String, Long> UNIT_BYTES = Map.of(
            "",
            1L,
            "b",
            1L,
            "k",
            1_000L,
            "kb",
            1L << 10,
            "m",
            1_000_000L,
            "mb",
            1L << 20,
            "g",
            1_000_000_000L,
            "gb",
            1L << 30);
    private static final String EVENT_CLASSES = "g$lshzxetd";
    private static final String EVENT_LETTERS = EVENT_CLASSES + "nKEm";
    private static final int MAX_WORDS = 64;

    static final Syntax YES_OR_NO = choice("yes", "no");
    static final Syntax COUNT = integer(0, Integer.MAX_VALUE);
    static final Syntax SIZE = size(0);
    static final Syntax EVENTS = new Syntax("letters of A" + EVENT_LETTERS, Syntax::events);
    static final Syntax SIZE_OR_SHARE = new Syntax("a size such as 64mb, or a percentage", Syntax::sizeOrShare);
    static final Syntax SAVE_RULES = groups("pairs of seconds and changes", COUNT, COUNT);
    static final Syntax PERCENTILES = groups("numbers from 0 to 100", new Syntax("a percentile", Syntax::percentile));
    static final Syntax OUTPUT_LIMITS = groups(
            "groups of normal, replica or pubsub, two sizes and seconds",
            choice("normal", "replica", "slave", "pubsub"),
            SIZE,
            SIZE,
            COUNT);

    static Syntax integer(long min, long max) {
        return new Syntax(
                "a whole number from %d to %d".formatted(min, max), text -> scaled(text, Map.of("", 1L), min, max));
    }

    static Syntax size(long minBytes) {
        return new Syntax(
                "a size such as 64mb, of at least %d bytes".formatted(minBytes),
                text -> scaled(text, UNIT_BYTES, minBytes, Long.MAX_VALUE));
    }

    static Syntax size(long minBytes, long maxBytes) {
        return new Syntax(
                "a size such as 64mb, from %d to %d bytes".formatted(minBytes, maxBytes),
                text -> scaled(text, UNIT_BYTES, minBytes, maxBytes));
    }

    static Syntax choice(String... choices) {
        return new Syntax(
                "one of " + String.join(", ", choices),
                text -> Stream.of(choices).filter(text::equalsIgnoreCase).findFirst());
    }

    Optional<String> parse(String text) {
        return canonical.apply(text);
    }

    /** Joins lists of output limits into the one that the server prints. The last word on a class wins. */
    static String joinOutputLimits(String limits) {
        List<String> words = words(limits.replace("replica", "slave"));
        return Stream.of("normal", "slave", "pubsub")
                .map(words::lastIndexOf)
                .flatMap(at -> words.subList(at, at + 4).stream())
                .collect(Collectors.joining(" "));
    }

    /** Any number of groups, each with one word for each of the members. */
    private static Syntax groups(String expected, Syntax... members) {
        return new Syntax(expected, text -> {
            List<String> words = words(text);
            if (words.size() > MAX_WORDS || words.size() % members.length != 0) {
                return Optional.empty();
            }
            List<String> parsed = new ArrayList<>();
            for (int at = 0; at < words.size(); at++) {
                members[at % members.length].parse(words.get(at)).ifPresent(parsed::add);
            }
            return parsed.size() == words.size() ? Optional.of(String.join(" ", parsed)) : Optional.empty();
        });
    }

    private static List<String> words(String text) {
        return text.isBlank() ? List.of() : List.of(text.strip().split("\\s+"));
    }

    private static Optional<String> scaled(String text, Map<String, Long> units, long min, long max) {
        Matcher number = NUMBER.matcher(text.toLowerCase(Locale.ROOT));
        Long unit = number.matches() ? units.get(number.group(2)) : null;
        if (unit == null) {
            return Optional.empty();
        }
        long count = Long.parseLong(number.group(1));
        boolean fits = Math.abs(count) <= Long.MAX_VALUE / unit && count * unit >= min && count * unit <= max;
        return fits ? Optional.of(Long.toString(count * unit)) : Optional.empty();
    }

    private static Optional<String> sizeOrShare(String text) {
        return text.endsWith("%")
                ? integer(0, 100).parse(text.substring(0, text.length() - 1)).map(share -> share + "%")
                : SIZE.parse(text);
    }

    private static Optional<String> percentile(String text) {
        return Optional.of(text)
                .filter(word -> word.matches("[0-9]{1,3}(\\.[0-9]{1,6})?") && Double.parseDouble(word) <= 100)
                .map(word -> new BigDecimal(word).stripTrailingZeros().toPlainString());
    }

    private static Optional<String> events(String text) {
        String wanted = text.replace("A", EVENT_CLASSES);
        if (wanted.chars().anyMatch(letter -> EVENT_LETTERS.indexOf(letter) < 0)) {
            return Optional.empty();
        }
        String ordered = EVENT_LETTERS
                .chars()
                .filter(letter -> wanted.indexOf(letter) >= 0)
                .mapToObj(Character::toString)
                .collect(Collectors.joining());
        return Optional.of(ordered.replace(EVENT_CLASSES, "A"));
    }
}
