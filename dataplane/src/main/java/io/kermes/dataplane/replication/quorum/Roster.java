package io.kermes.dataplane.replication.quorum;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The copies that count.
 *
 * @param lineage chosen at the founding, so that the ranks of unrelated shards are never compared
 * @param former the members before a change that is under way, of whom a majority is needed too; otherwise empty
 */
public record Roster(String lineage, List<Copy> members, List<Copy> former) {
    public static final int MAX_SEATS = 16;
    static final int PAIR = 2;

    public boolean names(Copy copy) {
        return members.contains(copy) || former.contains(copy);
    }

    public List<String> seats() {
        return Stream.concat(members.stream(), former.stream())
                .map(Copy::seat)
                .distinct()
                .sorted()
                .toList();
    }

    boolean isChanging() {
        return !former.isEmpty();
    }

    Roster changingTo(List<Copy> next) {
        return new Roster(lineage, next, members);
    }

    Roster changed() {
        return new Roster(lineage, members, List.of());
    }

    Roster withEachHalf(UnaryOperator<List<Copy>> change) {
        return new Roster(lineage, change.apply(members), change.apply(former));
    }

    boolean inEachHalf(Predicate<List<Copy>> test) {
        return test.test(members) && (former.isEmpty() || test.test(former));
    }

    /** The highest offset that a majority of each half has reached. */
    long reached(ToLongFunction<Copy> offsets) {
        long reached = reached(members, offsets);
        return former.isEmpty() ? reached : Math.min(reached, reached(former, offsets));
    }

    static boolean hasMajority(List<Copy> half, Predicate<Copy> agrees) {
        return half.stream().filter(agrees).count() > half.size() / 2;
    }

    static boolean isPairWith(List<Copy> half, String seat) {
        return half.size() == PAIR && half.stream().anyMatch(copy -> copy.seat().equals(seat));
    }

    /** @throws IllegalArgumentException if it is malformed */
    static Roster parse(String text) {
        String[] parts = Texts.split(text, "/", 3);
        return new Roster(Texts.name(parts[0]), copies(parts[1]), parts[2].isEmpty() ? List.of() : copies(parts[2]));
    }

    @Override
    public String toString() {
        return lineage + "/" + format(members) + "/" + format(former);
    }

    private static long reached(List<Copy> half, ToLongFunction<Copy> offsets) {
        long[] sorted = new long[half.size()];
        Arrays.setAll(sorted, index -> offsets.applyAsLong(half.get(index)));
        Arrays.sort(sorted);
        return sorted[(sorted.length - 1) / 2];
    }

    private static List<Copy> copies(String text) {
        List<Copy> copies = Stream.of(text.split(",", -1)).map(Copy::parse).toList();
        if (copies.size() < PAIR || copies.size() > MAX_SEATS) {
            throw new IllegalArgumentException("a roster has " + copies.size() + " seats");
        }
        return copies;
    }

    private static String format(List<Copy> half) {
        return half.stream().map(Copy::toString).collect(Collectors.joining(","));
    }
}
