package io.kermes.dataplane.command.admin;

import io.kermes.dataplane.command.admin.Argument.Kind;
import io.kermes.dataplane.command.admin.Argument.Trait;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Reads the syntax of a {@link Spec}: {@code [optional]}, {@code <required>}, {@code this | that}, keywords in upper
 * case, and {@code x [x ...]} for one or more.
 */
final class SyntaxParser {
    private static final Pattern SYMBOL = Pattern.compile("[\\[\\]<>|]|[^\\[\\]<>|\\s]+");
    private static final String END = "end of syntax";
    private static final String MORE = "...";
    private static final Set<String> SEQUENCE_ENDS = Set.of("]", ">", "|", MORE, END);

    private final String syntax;
    private final Deque<String> symbols = new ArrayDeque<>();

    private SyntaxParser(String syntax) {
        this.syntax = syntax;
        SYMBOL.matcher(syntax).results().map(MatchResult::group).forEach(symbols::add);
        symbols.add(END);
    }

    static List<Argument> parse(String syntax) {
        SyntaxParser parser = new SyntaxParser(syntax);
        List<Argument> arguments = parser.choice();
        parser.expect(END);
        return bindKeywords(arguments);
    }

    /** With no bar, this is the one sequence. */
    private List<Argument> choice() {
        List<List<Argument>> options = new ArrayList<>();
        do {
            options.add(sequence());
        } while (accept("|"));
        return options.size() == 1
                ? options.getFirst()
                : List.of(Argument.group(
                        Kind.ONEOF, options.stream().map(SyntaxParser::block).toList()));
    }

    private List<Argument> sequence() {
        List<Argument> items = new ArrayList<>();
        while (!SEQUENCE_ENDS.contains(symbols.getFirst())) {
            if (accept("<")) {
                items.add(block(choice()));
                expect(">");
            } else if (accept("[")) {
                addOptional(items);
                expect("]");
            } else {
                items.add(Argument.word(symbols.removeFirst()));
            }
        }
        return items;
    }

    private void addOptional(List<Argument> items) {
        List<Argument> inner = choice();
        if (!accept(MORE)) {
            items.add(block(inner).with(Trait.OPTIONAL));
            return;
        }
        List<Argument> before = items.subList(Math.max(items.size() - inner.size(), 0), items.size());
        boolean required = before.equals(inner);
        if (required) {
            before.clear();
        }
        Argument repeated = block(inner).repeated();
        items.add(required ? repeated : repeated.with(Trait.OPTIONAL));
    }

    private static Argument block(List<Argument> items) {
        return Argument.group(Kind.BLOCK, bindKeywords(items));
    }

    private static List<Argument> bindKeywords(List<Argument> items) {
        List<Argument> bound = new ArrayList<>();
        for (Argument item : items) {
            boolean introduced = !bound.isEmpty() && bound.getLast().introduces(item);
            bound.add(introduced ? item.after(bound.removeLast()) : item);
        }
        return bound;
    }

    private boolean accept(String symbol) {
        return symbols.getFirst().equals(symbol) && symbols.remove(symbol);
    }

    private void expect(String symbol) {
        if (!accept(symbol)) {
            throw new IllegalArgumentException(
                    "Expected " + symbol + " before " + symbols.getFirst() + " in: " + syntax);
        }
    }
}
