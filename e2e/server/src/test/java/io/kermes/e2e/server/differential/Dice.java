package io.kermes.e2e.server.differential;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The one source of randomness in a run, so that its seed replays it. */
final class Dice {
    private final SplittableRandom random;

    Dice(long seed) {
        random = new SplittableRandom(seed);
    }

    /** Both ends are included. */
    int between(int low, int high) {
        return random.nextInt(low, high + 1);
    }

    boolean oneIn(int odds) {
        return random.nextInt(odds) == 0;
    }

    <T> T oneOf(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    String oneOf(String... choices) {
        return oneOf(List.of(choices));
    }

    <T> List<T> several(int least, int most, Supplier<T> item) {
        return Stream.generate(item).limit(between(least, most)).toList();
    }

    /** A few of the choices, in any order and with repeats, as a command's options may come. */
    List<Object> someOf(Object... choices) {
        return several(0, oneIn(4) ? 3 : 1, () -> oneOf(List.of(choices)));
    }

    String joined(int least, int most, String... parts) {
        return String.join("", several(least, most, () -> oneOf(parts)));
    }

    String anyCase(String word) {
        var mixed = new StringBuilder();
        word.chars().forEach(c -> mixed.appendCodePoint(oneIn(2) ? Character.toLowerCase(c) : c));
        return mixed.toString();
    }

    String bytes(int length) {
        return random.ints(length, 0, 256).mapToObj(Character::toString).collect(Collectors.joining());
    }
}
