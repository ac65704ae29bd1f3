package io.kermes.e2e.server.differential;

import io.kermes.e2e.harness.Client;
import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.ReplyType;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** How to draw one command's arguments, and how to tell that two servers agree on it. By default, replies are equal. */
final class Command {
    private final String name;
    private final int weight;
    private final Supplier<List<?>> arguments;
    private BiPredicate<Reply, Reply> agreement = Reply::equals;
    private Predicate<List<String>> leftOut = _ -> false;
    private Probe probe;
    private boolean spoilable = true;

    /** Stands in for a plain call when one reply alone says too little, and returns what must be the same. */
    interface Probe {
        Reply observe(Client client, List<String> words);
    }

    Command(String name, int weight, Supplier<List<?>> arguments) {
        this.name = name;
        this.weight = weight;
        this.arguments = arguments;
    }

    /** The predicate gets the oracle's reply first. */
    Command agreesIf(BiPredicate<Reply, Reply> agreement) {
        this.agreement = agreement;
        return this;
    }

    Command unordered() {
        return agreesIf((expected, actual) -> expected.sorted().equals(actual.sorted()));
    }

    /** For replies that hold chance: the same type, and as many items. */
    Command sameShape() {
        return agreesIf((expected, actual) -> expected.isError()
                ? expected.equals(actual)
                : expected.type() == actual.type() && itemCount(expected) == itemCount(actual));
    }

    /** Leaves out the requests on which Redis and the oracle differ. */
    Command except(Predicate<List<String>> leftOut) {
        this.leftOut = leftOut;
        return this;
    }

    /** Keeps wrong arity and junk out of its requests. */
    Command neverSpoiled() {
        spoilable = false;
        return this;
    }

    boolean isSpoilable() {
        return spoilable;
    }

    Command probedBy(Probe probe) {
        this.probe = probe;
        return this;
    }

    int weight() {
        return weight;
    }

    Optional<Probe> probe() {
        return Optional.ofNullable(probe);
    }

    boolean leavesOut(List<String> words) {
        return leftOut.test(words);
    }

    boolean agrees(Reply expected, Reply actual) {
        return agreement.test(expected, actual);
    }

    List<String> draw() {
        return flatten(List.of(name, arguments.get())).toList();
    }

    private static Stream<String> flatten(Object argument) {
        return argument instanceof List<?> list
                ? list.stream().flatMap(Command::flatten)
                : Stream.of(argument.toString());
    }

    private static int itemCount(Reply reply) {
        return reply.type() == ReplyType.ARRAY || reply.type() == ReplyType.SET
                ? reply.items().size()
                : 0;
    }
}
