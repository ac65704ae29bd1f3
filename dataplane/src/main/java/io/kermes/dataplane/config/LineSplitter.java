package io.kermes.dataplane.config;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Splits a line of a config file, or a typed request, into words by Redis's rules: "double quotes" take C escapes,
 * 'single quotes' only {@code \'}. Bad quoting is a {@link ConfigException}.
 */
public final class LineSplitter {
    private static final String BLANKS = " \t\r\n\f\013";
    private static final String WORD_ENDS = " \t\r\n";
    private static final Pattern PLAIN_WORD = Pattern.compile("[!-~&&[^\"']]+");
    private static final char DELETE = 0x7F;

    private final CharSequence line;
    private final boolean keepsInnerQuotes;
    private int at;

    public LineSplitter(CharSequence line) {
        this(line, false);
    }

    private LineSplitter(CharSequence line, boolean keepsInnerQuotes) {
        this.keepsInnerQuotes = keepsInnerQuotes;
        this.line = line;
    }

    /** A blank line or a comment has no words. */
    public static List<String> split(String line) {
        return new LineSplitter(line, false).words();
    }

    /** For an ACL file, where Redis has no quoting: only a double quote that starts a word is one. */
    public static List<String> splitKeepingInnerQuotes(String line) {
        return new LineSplitter(line, true).words();
    }

    /** The word may hold any bytes. */
    public static String quote(String word) {
        StringBuilder quoted = new StringBuilder("\"");
        word.chars().forEach(c -> {
            if (c < ' ' || c == DELETE) {
                quoted.append("\\x%02x".formatted(c));
            } else {
                quoted.append(c == '"' || c == '\\' ? "\\" : "").append((char) c);
            }
        });
        return quoted.append('"').toString();
    }

    /** The line that {@link #split} makes these words of. */
    static String join(List<String> words) {
        return words.stream()
                .map(word -> PLAIN_WORD.matcher(word).matches() ? word : quote(word))
                .collect(Collectors.joining(" "));
    }

    private List<String> words() {
        List<String> words = new ArrayList<>();
        while (skipToWord() && !(words.isEmpty() && isAt("#"))) {
            StringBuilder word = new StringBuilder();
            readWord(word::appendCodePoint);
            words.add(word.toString());
        }
        return words;
    }

    /** Returns whether there is another. */
    public boolean skipToWord() {
        while (isAt(BLANKS)) {
            at++;
        }
        return at < line.length();
    }

    public void readWord(IntConsumer word) {
        int start = at;
        while (at < line.length() && !isAt(WORD_ENDS)) {
            char c = line.charAt(at++);
            if (keepsInnerQuotes ? c == '"' && at == start + 1 : c == '"' || c == '\'') {
                readQuoted(c, word);
                return;
            }
            word.accept(c);
        }
    }

    private void readQuoted(char quote, IntConsumer word) {
        for (char c = nextInQuotes(); c != quote; c = nextInQuotes()) {
            word.accept(c == '\\' ? escaped(quote) : c);
        }
        if (at < line.length() && !isAt(BLANKS)) {
            throw new ConfigException("a closing quote must be followed by a space");
        }
    }

    private char escaped(char quote) {
        if (quote == '\'') {
            return isAt("'") ? nextInQuotes() : '\\';
        }
        char c = nextInQuotes();
        if (c == 'x' && isHexDigit(at) && isHexDigit(at + 1)) {
            at += 2;
            return (char) HexFormat.fromHexDigits(line, at - 2, at);
        }
        return switch (c) {
            case 'n' -> '\n';
            case 'r' -> '\r';
            case 't' -> '\t';
            case 'b' -> '\b';
            case 'a' -> '\007';
            default -> c;
        };
    }

    private char nextInQuotes() {
        if (at == line.length()) {
            throw new ConfigException("unbalanced quotes");
        }
        return line.charAt(at++);
    }

    private boolean isHexDigit(int index) {
        return index < line.length() && HexFormat.isHexDigit(line.charAt(index));
    }

    private boolean isAt(String anyOf) {
        return at < line.length() && anyOf.indexOf(line.charAt(at)) >= 0;
    }
}
