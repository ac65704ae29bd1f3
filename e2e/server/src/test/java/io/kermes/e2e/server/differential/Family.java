package io.kermes.e2e.server.differential;

import io.kermes.e2e.harness.Reply;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * The generator for one family of commands. A subclass defines them in its constructor, and is listed in {@link
 * Script}, which adds wrong arity and junk to what they draw.
 */
abstract class Family {
    static final int RARE = 1;
    static final int USUAL = 20;
    static final int OFTEN = 80;

    final Dice dice;
    final Values values;
    final Deadlines deadlines;
    private final List<Command> commands = new ArrayList<>();

    Family(Script script) {
        dice = script.dice;
        values = script.values;
        deadlines = script.deadlines;
    }

    /** Lists among the arguments are flattened. */
    final Command define(String name, int weight, Supplier<List<?>> arguments) {
        var command = new Command(name, weight, arguments);
        commands.add(command);
        return command;
    }

    /** SSCAN or one of its kin, with a count that takes the whole value in one call. */
    final void defineWholeScan(String name) {
        define(
                        name,
                        USUAL,
                        () -> List.of(
                                values.key(),
                                0,
                                word("COUNT"),
                                100_000,
                                dice.someOf(List.of(word("MATCH"), values.pattern()))))
                .neverSpoiled()
                .agreesIf((expected, actual) -> pageOf(expected).equals(pageOf(actual)));
    }

    final List<Command> commands() {
        return commands;
    }

    final List<String> oneKey() {
        return List.of(values.key());
    }

    /** A keyword, in any letter case. */
    final String word(String keyword) {
        return dice.anyCase(keyword);
    }

    private static Reply pageOf(Reply scan) {
        return scan.isError() ? scan : scan.items().getLast().sorted();
    }
}
