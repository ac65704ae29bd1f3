package io.kermes.dataplane.command.acl;

import io.kermes.dataplane.command.Category;
import io.kermes.dataplane.command.Command;
import io.kermes.dataplane.command.CommandTable;
import io.kermes.dataplane.config.Values;
import io.kermes.dataplane.resp.Arguments;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.Stream;

/** Which commands a selector allows. The last rule that covers a request decides. */
final class CommandRules {
    private final List<Rule> rules = new ArrayList<>();
    private boolean allowsTheRest;

    private record Rule(boolean allows, String subject, BiPredicate<Command, Arguments> covers) {
        boolean supersedes(Rule earlier) {
            return earlier.subject.startsWith(subject)
                    && (earlier.subject.length() == subject.length()
                            || earlier.subject.charAt(subject.length()) == '|');
        }
    }

    CommandRules copy() {
        CommandRules copy = new CommandRules();
        copy.rules.addAll(rules);
        copy.allowsTheRest = allowsTheRest;
        return copy;
    }

    static Optional<Category> category(String name) {
        return Stream.of(Category.values())
                .filter(category -> Values.nameOf(category).equals(RuleText.lowerCase(name)))
                .findFirst();
    }

    void reset(boolean allowAll) {
        rules.clear();
        allowsTheRest = allowAll;
    }

    /** The subject is {@code @category}, {@code command}, {@code command|subcommand} or {@code command|argument}. */
    void add(boolean allows, String subject, CommandTable table) {
        Rule rule = new Rule(allows, subject, coverage(allows, subject, table));
        rules.removeIf(rule::supersedes);
        rules.add(rule);
    }

    boolean allowAll() {
        return allowsTheRest && rules.stream().allMatch(Rule::allows);
    }

    boolean allow(Command command, Arguments words) {
        for (int index = rules.size() - 1; index >= 0; index--) {
            Rule rule = rules.get(index);
            if (rule.covers.test(command, words)) {
                return rule.allows;
            }
        }
        return allowsTheRest;
    }

    List<String> describe() {
        return Stream.concat(
                        Stream.of(allowsTheRest ? "+@all" : "-@all"),
                        rules.stream().map(rule -> (rule.allows ? "+" : "-") + rule.subject))
                .toList();
    }

    private static BiPredicate<Command, Arguments> coverage(boolean allows, String subject, CommandTable table) {
        if (subject.startsWith("@")) {
            Category category = category(subject.substring(1)).orElseThrow(RuleError::unknownName);
            return (command, _) -> command.isIn(category);
        }
        int bar = subject.lastIndexOf('|');
        Command parent = allows && bar >= 0 ? named(subject.substring(0, bar), table) : null;
        if (parent != null && parent.subcommands().isEmpty()) {
            return firstArgument(parent, subject.substring(bar + 1));
        }
        Command named = named(subject, table);
        if (named.subcommands().isEmpty()) {
            return (command, _) -> command.equals(named);
        }
        String prefix = named.name() + "|";
        return (command, _) -> command.equals(named) || command.name().startsWith(prefix);
    }

    private static BiPredicate<Command, Arguments> firstArgument(Command named, String argument) {
        if (named.name().contains("|")) {
            throw new RuleError("Allowing first-arg of a subcommand is not supported");
        }
        if (RuleText.oneWord(argument).isEmpty()) {
            throw RuleError.syntax();
        }
        return (command, words) -> command.equals(named)
                && words.count() > 1
                && words.get(1).length() == argument.length()
                && RuleText.lowerCase(words.get(1).toString()).equals(argument);
    }

    private static Command named(String name, CommandTable table) {
        return Optional.ofNullable(table.named(name)).orElseThrow(RuleError::unknownName);
    }
}
