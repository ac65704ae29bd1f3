package io.kermes.e2e.server.differential;

import static java.util.stream.Collectors.joining;

import io.kermes.e2e.harness.Bytes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/** The endless sequence of requests that a seed stands for. */
final class Script {
    private static final int MAX_BATCH = 40;

    final Dice dice;
    final Values values;
    final Deadlines deadlines;
    private final List<Command> byWeight;

    record Request(Command command, List<String> words) {
        @Override
        public String toString() {
            return words.stream().map(Bytes::quote).collect(joining(" "));
        }
    }

    Script(long seed) {
        dice = new Dice(seed);
        values = new Values(dice);
        deadlines = new Deadlines(dice, values);
        byWeight = Stream.of(new StringFamily(this), new KeyFamily(this), new ExpiryFamily(this))
                .flatMap(family -> family.commands().stream())
                .flatMap(command -> Collections.nCopies(command.weight(), command).stream())
                .toList();
    }

    /** Requests to send together, since a server may treat a pipeline differently from the same requests one by one. */
    List<Request> nextBatch() {
        return dice.several(1, dice.oneIn(3) ? MAX_BATCH : 1, this::nextRequest);
    }

    private Request nextRequest() {
        Command command = dice.oneOf(byWeight);
        var words = new ArrayList<>(command.draw());
        words.set(0, dice.anyCase(words.getFirst()));
        if (dice.oneIn(12)) {
            spoil(words);
        }
        return command.leavesOut(words) ? nextRequest() : new Request(command, words);
    }

    /** No argument changes its place, so a small number never lands where it would be a time to live. */
    private void spoil(List<String> words) {
        if (words.size() == 1 || dice.oneIn(3)) {
            words.add(dice.oneOf(Values.JUNK));
        } else if (dice.oneIn(2)) {
            words.set(dice.between(1, words.size() - 1), dice.oneOf(Values.JUNK));
        } else {
            words.subList(dice.between(1, words.size() - 1), words.size()).clear();
        }
    }
}
