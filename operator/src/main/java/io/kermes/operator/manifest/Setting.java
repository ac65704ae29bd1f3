package io.kermes.operator.manifest;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A directive that {@code spec.config} takes.
 *
 * @param expected what a valid value looks like, for the error message
 * @param canonical gives a valid value as CONFIG GET prints it: one word, with nothing that redis.conf would interpret
 */
record Setting(String name, String defaultValue, String expected, Function<String, Optional<String>> canonical) {
    private static final Pattern SIZE = Pattern.compile("([0-9]{1,18})([a-z]{0,2})");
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

    static Setting integer(String name, long defaultValue, long min, long max) {
        String expected = "a whole number from %d to %d".formatted(min, max);
        return new Setting(name, Long.toString(defaultValue), expected, text -> scaled(text, Map.of("", 1L), min, max));
    }

    static Setting size(String name, long defaultBytes, long minBytes) {
        String expected = "a size such as 64mb, of at least %d bytes".formatted(minBytes);
        return new Setting(
                name,
                Long.toString(defaultBytes),
                expected,
                text -> scaled(text, UNIT_BYTES, minBytes, Long.MAX_VALUE));
    }

    static Setting size(String name, long defaultBytes, long minBytes, long maxBytes) {
        String expected = "a size such as 64mb, from %d to %d bytes".formatted(minBytes, maxBytes);
        return new Setting(
                name, Long.toString(defaultBytes), expected, text -> scaled(text, UNIT_BYTES, minBytes, maxBytes));
    }

    static Setting choice(String name, String defaultValue, List<String> choices) {
        String expected = "one of " + String.join(", ", choices);
        return new Setting(
                name, defaultValue, expected, text -> Optional.of(text).filter(choices::contains));
    }

    Optional<String> parse(String text) {
        return canonical.apply(text.toLowerCase(Locale.ROOT));
    }

    private static Optional<String> scaled(String text, Map<String, Long> units, long min, long max) {
        Matcher size = SIZE.matcher(text);
        Long unit = size.matches() ? units.get(size.group(2)) : null;
        if (unit == null) {
            return Optional.empty();
        }
        long count = Long.parseLong(size.group(1));
        return count <= max / unit && count * unit >= min ? Optional.of(Long.toString(count * unit)) : Optional.empty();
    }
}
