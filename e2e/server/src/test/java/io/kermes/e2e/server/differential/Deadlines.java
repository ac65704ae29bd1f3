package io.kermes.e2e.server.differential;

import static java.util.concurrent.TimeUnit.HOURS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.ReplyType;
import java.time.Instant;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.BiPredicate;

/** Expiry arguments whose effect does not hang on when they arrive: each is refused, past, or an hour or more away. */
final class Deadlines {
    private static final long FAR_FUTURE_MS =
            Instant.parse("3000-01-01T00:00:00Z").toEpochMilli();
    private static final int MAX_HOURS = 200 * 365 * 24;
    private static final long SLACK_MS = 60_000;

    private final Dice dice;
    private final Values values;
    private final Set<Integer> usedHours = new HashSet<>();

    Deadlines(Dice dice, Values values) {
        this.dice = dice;
        this.values = values;
    }

    /** Times to live agree but for the moments at which the two servers read their clocks. */
    static BiPredicate<Reply, Reply> withinSlack(TimeUnit unit) {
        return (expected, actual) -> (isPositive(expected) && isPositive(actual))
                ? Math.abs(expected.asLong() - actual.asLong()) <= unit.convert(SLACK_MS, MILLISECONDS)
                : expected.equals(actual);
    }

    /** An instant that was given as one must come back exactly. */
    static BiPredicate<Reply, Reply> sameInstant(TimeUnit unit) {
        return (expected, actual) -> (isPositive(expected) && unit.toMillis(expected.asLong()) >= FAR_FUTURE_MS)
                ? expected.equals(actual)
                : withinSlack(unit).test(expected, actual);
    }

    String relative(TimeUnit unit) {
        if (dice.oneIn(4)) {
            return dice.oneIn(4) ? Long.toString(Long.MAX_VALUE / unit.toMillis(1)) : pastOrRefused();
        }
        return Long.toString(unit.convert(unusedHours(), HOURS));
    }

    String absolute(TimeUnit unit) {
        if (dice.oneIn(4)) {
            // Redis overflows as it rounds the last half second of the range, so the limit here is just short of it.
            String nearLimit = Long.toString(unit.convert(Long.MAX_VALUE - 1000, MILLISECONDS));
            return dice.oneIn(2) ? dice.oneOf("1", "1000000000", nearLimit) : pastOrRefused();
        }
        return Long.toString(
                unit.convert(FAR_FUTURE_MS + dice.between(0, 4) * 500L + dice.between(0, 1) * 499L, MILLISECONDS));
    }

    private String pastOrRefused() {
        return dice.oneOf("0", "-1", "-100", "-9223372036854775808", "-9223372036854775", values.notInteger());
    }

    /** With a repeated time to live, GT and LT would turn on whether a millisecond had passed. */
    private int unusedHours() {
        int hours;
        do {
            hours = dice.between(1, dice.oneIn(2) ? 1000 : MAX_HOURS);
        } while (!usedHours.add(hours));
        return hours;
    }

    private static boolean isPositive(Reply reply) {
        return reply.type() == ReplyType.INTEGER && reply.asLong() > 0;
    }
}
