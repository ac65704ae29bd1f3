package io.kermes.dataplane.config;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Parsers of the common kinds of value, with Redis's error texts. Custom settings build on them. */
public final class Values {
    private static final Pattern INTEGER = Pattern.compile("0|-?[1-9][0-9]*");
    private static final Pattern MEMORY = Pattern.compile("([0-9]+)([a-z]*)");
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

    private Values() {}

    public static boolean bool(String text) {
        if (!text.equalsIgnoreCase("yes") && !text.equalsIgnoreCase("no")) {
            throw new ConfigException("argument must be 'yes' or 'no'");
        }
        return text.equalsIgnoreCase("yes");
    }

    public static long integer(String text, long min, long max) {
        String refusal = "argument couldn't be parsed into an integer";
        if (!INTEGER.matcher(text).matches()) {
            throw new ConfigException(refusal);
        }
        try {
            return within(Long.parseLong(text), min, max);
        } catch (NumberFormatException e) {
            throw new ConfigException(refusal, e);
        }
    }

    public static long bytes(String text, long min, long max) {
        Matcher parts = MEMORY.matcher(text.toLowerCase(Locale.ROOT));
        Long unitBytes = parts.matches() ? UNIT_BYTES.get(parts.group(2)) : null;
        if (unitBytes == null) {
            throw new ConfigException("argument must be a memory value");
        }
        try {
            return within(Math.multiplyExact(Long.parseLong(parts.group(1)), (long) unitBytes), min, max);
        } catch (NumberFormatException | ArithmeticException e) {
            throw outside(min, max);
        }
    }

    public static List<String> words(String text) {
        return Arrays.stream(text.split(" ")).filter(word -> !word.isEmpty()).toList();
    }

    public static <E extends Enum<E>> E choice(String text, Class<E> type) {
        return choice(text, List.of(type.getEnumConstants()), Values::nameOf);
    }

    static <T> T choice(String text, List<T> choices, Function<T, String> name) {
        return choices.stream()
                .filter(choice -> name.apply(choice).equalsIgnoreCase(text))
                .findFirst()
                .orElseThrow(() -> new ConfigException("argument(s) must be one of the following: "
                        + choices.stream().map(name).collect(Collectors.joining(", "))));
    }

    public static String nameOf(Enum<?> choice) {
        return choice.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private static long within(long value, long min, long max) {
        if (value < min || value > max) {
            throw outside(min, max);
        }
        return value;
    }

    private static ConfigException outside(long min, long max) {
        return new ConfigException("argument must be between " + min + " and " + max + " inclusive");
    }
}
