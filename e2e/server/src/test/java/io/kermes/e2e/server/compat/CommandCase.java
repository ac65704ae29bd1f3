package io.kermes.e2e.server.compat;

import com.fasterxml.jackson.databind.JsonNode;
import io.kermes.e2e.harness.Reply;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One case of the resp-compatibility project's cts.json: some commands, and what each answers. */
record CommandCase(JsonNode json) {
    private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|([^ ]+)");
    private static final Pattern ESCAPE = Pattern.compile("\\\\(x\\p{XDigit}{2}|.)");
    private static final Pattern DECIMAL = Pattern.compile("-?\\d+\\.\\d+");
    private static final int COMPARED_DECIMALS = 6;

    boolean appliesTo(String mode) {
        return json.path("tags").asText(mode).equals(mode);
    }

    List<List<String>> commands() {
        return json.get("command")
                .valueStream()
                .map(line -> words(line.asText()))
                .toList();
    }

    List<Object> expected() {
        return json.get("result").valueStream().map(this::comparable).toList();
    }

    Object comparable(Reply reply) {
        if (reply.isNull()) {
            return Optional.empty();
        }
        return switch (reply.type()) {
            case ARRAY -> normalised(reply.items().stream().map(this::comparable));
            case INTEGER -> reply.asLong();
            default -> normalised(reply.text());
        };
    }

    @Override
    public String toString() {
        return json.get("name").asText();
    }

    private Object comparable(JsonNode value) {
        if (value.isNull()) {
            return Optional.empty();
        }
        if (value.isArray()) {
            return normalised(value.valueStream().map(this::comparable));
        }
        return value.isNumber() ? (Object) value.asLong() : normalised(value.asText());
    }

    private List<Object> normalised(Stream<Object> items) {
        return (json.has("sort_result") ? items.sorted(Comparator.comparing(Object::toString)) : items).toList();
    }

    private String normalised(String text) {
        return json.has("float_result") && DECIMAL.matcher(text).matches()
                ? new BigDecimal(text)
                        .setScale(COMPARED_DECIMALS, RoundingMode.HALF_EVEN)
                        .toString()
                : text;
    }

    private List<String> words(String line) {
        return WORD.matcher(line)
                .results()
                .map(word -> word.group(word.group(1) == null ? 2 : 1))
                .map(word -> json.has("command_binary") ? unescape(word) : word)
                .toList();
    }

    private static String unescape(String word) {
        return ESCAPE.matcher(word)
                .replaceAll(escape -> Matcher.quoteReplacement(
                        switch (escape.group(1).charAt(0)) {
                            case 'x' ->
                                Character.toString(
                                        HexFormat.fromHexDigits(escape.group(1).substring(1)));
                            case 'a' -> "\007";
                            default -> escape.group().translateEscapes();
                        }));
    }
}
