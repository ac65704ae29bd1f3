package io.kermes.dataplane.config;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/** Splits a line into words by Redis's rules: "double quotes" take C escapes, 'single quotes' only {@code \'}. */
public final class LineSplitter {
    private static final String BLANKS = " \t\r\n\f\013";

    private final String line;
    private final boolean keepsInnerQuotes;
    private int at;

    private LineSplitter(String line, boolean keepsInnerQuotes) {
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

    /** For a word with no line break in it. */
    public static String quote(String word) {
        return '"' + word.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }

    private List<String> words() {
        List<String> words = new ArrayList<>();
        skipBlanks();
        if (line.startsWith("#", at)) {
            return words;
        }
        while (at < line.length()) {
            words.add(word());
            skipBlanks();
        }
        return words;
    }

    private String word() {
        StringBuilder word = new StringBuilder();
        while (!atWordEnd()) {
            char c = line.charAt(at++);
            if (keepsInnerQuotes ? c == '"' && word.isEmpty() : c == '"' || c == '\'') {
                readQuoted(c, word);
            } else {
                word.append(c);
            }
        }
        return word.toString();
    }

    private void readQuoted(char quote, StringBuilder word) {
        for (char c = nextInQuotes(); c != quote; c = nextInQuotes()) {
            word.append(c == '\\' ? escaped(quote) : c);
        }
        if (!atWordEnd()) {
            throw new ConfigException("a closing quote must be followed by a space");
        }
    }

    private char escaped(char quote) {
        if (quote == '\'') {
            return line.startsWith("'", at) ? nextInQuotes() : '\\';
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

    private boolean atWordEnd() {
        return at == line.length() || BLANKS.indexOf(line.charAt(at)) >= 0;
    }

    private void skipBlanks() {
        while (at < line.length() && atWordEnd()) {
            at++;
        }
    }
}
