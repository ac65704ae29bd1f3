package io.kermes.e2e.bench;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Fills empty servers to two sizes, to see whether the subject keeps its lead while a larger table grows. */
final class GrowthSuite {
    static final Scenario FILL = new Scenario(Workload.SET, 16);

    private static final int FACTOR = 10;
    private static final int SMALL_FILLS = 3;
    private static final int KEYS_A_TURN = 250_000;
    private static final int WARM_UP_FILLS = 24;
    private static final List<Measure> MEASURES = List.of(Measure.RATE, Measure.latency("Slowest reply", Latency::max));

    private GrowthSuite() {}

    /** Its turn is the next keys, however long they take. */
    private static final class Grower extends Variant {
        private final int keys;
        private int stored;

        Grower(Contender contender, int keys) {
            super(contender);
            this.keys = keys;
        }

        @Override
        public Sample measure(Scenario scenario, Duration duration, long seed) {
            int first = stored;
            stored = Math.min(keys, first + KEYS_A_TURN);
            return contender.visit(scenario, first, stored - first);
        }
    }

    static String run(Options options) {
        int smallKeys = options.growthKeys / FACTOR;
        int largeFills = Objects.requireNonNullElse(options.rounds, 1);
        int smallFills = Objects.requireNonNullElse(options.rounds, SMALL_FILLS);
        Standings small = fill(options, smallKeys, smallFills);
        Standings large = fill(options, options.growthKeys, largeFills);
        return String.join(
                "\n",
                small.setting(),
                "%s, values of %,d bytes, %d connections; medians of %d fills to the smaller size and %d to the larger.\n"
                        .formatted(FILL, options.valueBytes, options.connections, smallFills, largeFills),
                tables(smallKeys, small, options.growthKeys, large));
    }

    /** The ratios at the smaller size are the targets at the larger. */
    static String tables(int smallKeys, Standings small, int largeKeys, Standings large) {
        return small.table("To %,d keys".formatted(smallKeys), FILL, MEASURES, _ -> Comparison.noTarget())
                + "\n"
                + large.table("To %,d keys".formatted(largeKeys), FILL, MEASURES, measure -> {
                    double ratio = small.toBetterPeer(FILL, measure);
                    return measure.better() == Comparison.Better.HIGHER
                            ? Comparison.atLeast(ratio)
                            : Comparison.atMost(ratio);
                });
    }

    /** A whole fill counts as one round, as a median of its turns would leave out those in which the table grew. */
    private static Standings fill(Options options, int keys, int fills) {
        List<List<Scorecard>> rounds =
                Stream.generate(() -> fillOnce(options, keys)).limit(fills).toList();
        List<Scorecard> cards = rounds.getFirst().stream()
                .map(card -> new Scorecard(card.title()))
                .toList();
        for (List<Scorecard> round : rounds) {
            for (int i = 0; i < cards.size(); i++) {
                cards.get(i).add(FILL, round.get(i).total(FILL));
            }
        }
        return new Standings(options.products(), cards);
    }

    private static List<Scorecard> fillOnce(Options options, int keys) {
        var data = new Dataset(keys, options.valueBytes);
        try (var contest = new Contest(options)) {
            for (Product product : options.products()) {
                warmUp(contest.enter(product, data), product == Product.KERMES ? WARM_UP_FILLS : 1, keys);
            }
            List<Grower> growers = contest.contenders().stream()
                    .map(contender -> new Grower(contender, keys))
                    .toList();
            contest.play(new Rounds(0, Math.ceilDiv(keys, KEYS_A_TURN), 0), List.of(FILL), _ -> growers);
            contest.contenders().forEach(Contender::requireAllKeys);
            return contest.scorecards();
        }
    }

    /**
     * A cold JIT compiler would lower the ratio at the smaller size, and so the target. The fills are small, so that they
     * leave little memory for the real one to reuse.
     */
    private static void warmUp(Contender contender, int fills, int keys) {
        for (int fill = 0; fill < fills; fill++) {
            contender.visit(FILL, 0, Math.min(keys, KEYS_A_TURN));
            contender.empty();
        }
    }
}
