package io.kermes.e2e.server.differential;

import static java.util.stream.Collectors.joining;

import io.kermes.e2e.harness.Bytes;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The endless sequence of requests that a seed stands for. */
final class Script {
    private static final int MAX_BATCH = 40;
    /** Keeps other topics' types from settling on the hot keys. */
    private static final int DELETE_ODDS = 25;

    final Dice dice;
    final Values values;
    final Deadlines deadlines;
    private final Command delete;
    private final List<Command> ofTopic;
    private final List<Command> ofAnyTopic;

    record Request(Command command, List<String> words) {
        @Override
        public String toString() {
            return words.stream().map(Bytes::quote).collect(joining(" "));
        }
    }

    Script(long seed, Topic topic) {
        dice = new Dice(seed);
        values = new Values(dice);
        deadlines = new Deadlines(dice, values);
        delete = new Command("DEL", 1, () -> List.of(values.key()));
        ofTopic = topic.weightedCommands(this);
        ofAnyTopic = Stream.of(Topic.values())
                .flatMap(other -> other.weightedCommands(this).stream())
                .toList();
    }

    /** Mostly so low that a few commands take a value through each change of encoding. */
    List<Object> encodingSettings() {
        int entries = dice.oneOf(List.of(2, 5, 16, 128));
        int bytes = dice.oneOf(List.of(32, 64, 300));
        return List.of(
                "CONFIG",
                "SET",
                "list-max-listpack-size",
                dice.oneIn(4) ? -1 : entries,
                "set-max-intset-entries",
                2 * entries,
                "set-max-listpack-entries",
                entries,
                "set-max-listpack-value",
                bytes,
                "hash-max-listpack-entries",
                entries,
                "hash-max-listpack-value",
                bytes,
                "zset-max-listpack-entries",
                entries,
                "zset-max-listpack-value",
                bytes,
                // Entries take different bytes in the two servers, and ~ trims by whole chunks.
                "stream-node-max-bytes",
                0,
                "stream-node-max-entries",
                entries);
    }

    /** Requests to send together, since a server may treat a pipeline differently from the same requests one by one. */
    List<Request> nextBatch() {
        return dice.several(1, dice.oneIn(3) ? MAX_BATCH : 1, this::nextRequest);
    }

    private Request nextRequest() {
        if (dice.oneIn(DELETE_ODDS)) {
            return new Request(delete, delete.draw());
        }
        Command command = dice.oneOf(dice.oneIn(6) ? ofAnyTopic : ofTopic);
        var words = new ArrayList<>(command.draw());
        words.set(0, dice.anyCase(words.getFirst()));
        if (command.isSpoilable() && dice.oneIn(12)) {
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
