package io.kermes.operator.topology;

import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The fields of INFO. One that is missing is empty, or zero. */
record InfoReply(Map<String, String> fields) {
    private static final Pattern DATABASE = Pattern.compile("db\\d+");
    private static final Pattern KEYS = Pattern.compile("keys=(\\d+)");

    static InfoReply parse(String text) {
        return new InfoReply(text.lines()
                .map(line -> line.split(":", 2))
                .filter(field -> field.length == 2)
                .collect(Collectors.toMap(field -> field[0], field -> field[1], (first, _) -> first)));
    }

    String text(String name) {
        return fields.getOrDefault(name, "");
    }

    long number(String name) {
        return Long.parseLong(fields.getOrDefault(name, "0"));
    }

    long keyCount() {
        return fields.entrySet().stream()
                .filter(field -> DATABASE.matcher(field.getKey()).matches())
                .flatMap(field -> KEYS.matcher(field.getValue()).results())
                .mapToLong(keys -> Long.parseLong(keys.group(1)))
                .sum();
    }
}
