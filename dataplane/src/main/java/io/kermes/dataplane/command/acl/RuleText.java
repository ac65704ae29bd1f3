package io.kermes.dataplane.command.acl;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** The spelling of rules and names. All of it is {@link ByteText}. */
final class RuleText {
    private static final Pattern SEPARATOR = Pattern.compile("[\\s\\x00]");
    private static final Pattern FROM_A_SECRET = Pattern.compile("(?s)((?:^|[\\s(])[<>#!]).+");

    private RuleText() {}

    static boolean isOneWord(String text) {
        return !SEPARATOR.matcher(text).find();
    }

    static String oneWord(String text) {
        if (!isOneWord(text)) {
            throw RuleError.syntax();
        }
        return text;
    }

    /** Only ASCII has case: the other bytes may be parts of characters. */
    static String lowerCase(String text) {
        StringBuilder lower = new StringBuilder(text.length());
        text.chars().forEach(c -> lower.append((char) (c >= 'A' && c <= 'Z' ? c + ('a' - 'A') : c)));
        return lower.toString();
    }

    static boolean isSelector(String rule) {
        return rule.startsWith("(") && rule.endsWith(")");
    }

    /** A selector may come as one word or as many. This makes each one word. */
    static List<String> joinSelectors(List<String> words) {
        List<String> rules = new ArrayList<>();
        for (int start = 0, end = 0; start < words.size(); start = ++end) {
            while (words.get(start).startsWith("(") && !words.get(end).endsWith(")")) {
                if (++end == words.size()) {
                    throw new RuleError(
                            "Unmatched parenthesis in acl selector starting at '" + redacted(words.get(start)) + "'.");
                }
            }
            rules.add(String.join(" ", words.subList(start, end + 1)));
        }
        return rules;
    }

    /** Without any password or hash. */
    static String redacted(String rule) {
        return FROM_A_SECRET.matcher(rule).replaceFirst("$1(redacted)");
    }
}
