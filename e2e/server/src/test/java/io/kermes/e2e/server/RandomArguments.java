package io.kermes.e2e.server;

import io.kermes.e2e.harness.Reply;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** Makes requests that mostly follow a command's syntax, as COMMAND DOCS gives it, with values from the edges. */
public final class RandomArguments {
    private static final List<String> SMALL = List.of("0", "1", "1", "2", "3", "-1", "-2", "100");
    private static final List<String> NAMES = List.of("a", "a", "b", "1", "2");
    private static final List<String> IDS = List.of("0", "1-1", "2-0", "3", "9-*", "-", "+", "$", ">", "*");
    private static final List<String> EDGES = List.of(("2147483647 2147483648 -2147483648 -2147483649 4294967296"
                    + " 9223372036854775807 9223372036854775806 -9223372036854775807 -9223372036854775808"
                    + " 4611686018427387904 18446744073709551615 18446744073709551615-18446744073709551615 0-0"
                    + " inf -inf nan 1e308 -1e308 1e-320 -0 0.001 (1 ( [ [a (b - + * # #1 *->a fad*->a ~ = [^ \\"
                    + " i64 u63 u1 i0 180 -85.05112878 \0 \r\n \u00ff  " + "x".repeat(300) + " " + "9".repeat(9000))
            .split(" "));

    private final SplittableRandom random;
    private final List<String> keys;

    public RandomArguments(long seed, List<String> keys) {
        this.random = new SplittableRandom(seed);
        this.keys = keys;
    }

    public List<String> request(String name, Reply docs) {
        List<String> words = new ArrayList<>();
        parts(docs.asMap()).forEach(argument -> add(argument.asMap(), words));
        if (oneIn(8)) {
            words.add(random.nextInt(words.size() + 1), oneOf(EDGES));
        } else if (oneIn(8) && !words.isEmpty()) {
            words.remove(random.nextInt(words.size()));
        }
        words.addAll(0, List.of(name.split("\\|")));
        return words;
    }

    private void add(Map<String, Reply> argument, List<String> words) {
        List<String> flags = argument.getOrDefault("flags", Reply.array()).texts();
        if (flags.contains("optional") && !oneIn(3)) {
            return;
        }
        if (argument.containsKey("token")) {
            words.add(argument.get("token").text());
        }
        do {
            addValue(argument, words);
        } while (flags.contains("multiple") && oneIn(3));
    }

    private void addValue(Map<String, Reply> argument, List<String> words) {
        switch (argument.get("type").text()) {
            case "pure-token" -> {}
            case "oneof" -> add(oneOf(parts(argument)).asMap(), words);
            case "block" -> parts(argument).forEach(part -> add(part.asMap(), words));
            case "key" -> words.add(oneOf(keys));
            default ->
                words.add(oneOf(
                        oneIn(4) ? EDGES : likelyValues(argument.get("name").text())));
        }
    }

    private static List<String> likelyValues(String name) {
        if (name.startsWith("num")) {
            return List.of("1", "1", "2");
        }
        if (name.matches("(.*-)?id")) {
            return IDS;
        }
        return name.matches("group|consumer|field|pivot|element|.*member\\d?") ? NAMES : SMALL;
    }

    private static List<Reply> parts(Map<String, Reply> parent) {
        return parent.getOrDefault("arguments", Reply.array()).items();
    }

    private boolean oneIn(int odds) {
        return random.nextInt(odds) == 0;
    }

    private <T> T oneOf(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
