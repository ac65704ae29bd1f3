package io.kermes.e2e.bench;

import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Rounds of the commands of each type, and of a script, in which the servers take turns on one core. */
final class CommandsSuite {
    static final List<TypedCommand> FILLING = List.of(
            TypedCommand.INCR,
            TypedCommand.HSET,
            TypedCommand.LPUSH,
            TypedCommand.SADD,
            TypedCommand.ZADD,
            TypedCommand.XADD);

    private static final int KEYS = 1_000_000;
    private static final int DEPTH = 16;
    private static final Rounds ROUNDS = new Rounds(4, 7, 400);
    private static final double TARGET = 1;
    private static final double SCRIPT_TARGET = 0.8;
    private static final double MEAN_TARGET = 1.4;
    private static final List<Scenario> SCENARIOS = Stream.of(TypedCommand.values())
            .map(command -> new Scenario(command, DEPTH))
            .toList();

    private CommandsSuite() {}

    /** It pops no more than it has just pushed, since an empty list would be quicker. */
    private static final class Pusher extends Variant {
        private long pushed;

        Pusher(Contender contender) {
            super(contender);
        }

        @Override
        public Sample measure(Scenario scenario, Duration duration, long seed) {
            long maxOperations = scenario.workload().equals(TypedCommand.LPOP) ? pushed : Long.MAX_VALUE;
            Sample sample = contender.measure(scenario, duration, seed, maxOperations);
            if (scenario.workload().equals(TypedCommand.LPUSH)) {
                pushed = sample.load().operations();
            }
            return sample;
        }
    }

    static String run(Options options) {
        var data = new Dataset(KEYS, options.valueBytes);
        try (var contest = new Contest(options)) {
            for (Product product : options.products()) {
                Shard shard = contest.start(product, launch -> launch);
                shard.primary().call("SCRIPT", "LOAD", TypedCommand.LOCK_SCRIPT);
                var load = new Load(shard.primary().port(), options.connections, data);
                Contender contender = contest.enter(new Contender(product.toString(), product, shard, load));
                contender.fill();
                contender.prepare(FILLING);
            }
            List<Pusher> rivals = contest.contenders().stream().map(Pusher::new).toList();
            contest.play(options.rounds(ROUNDS), SCENARIOS, _ -> rivals);
            return report(options, contest.scorecards());
        }
    }

    private static String report(Options options, List<Scorecard> cards) {
        Scorecard subject = cards.getFirst();
        var table = new Comparison<>("Operations per second", options.products(), cards);
        for (Scenario scenario : SCENARIOS) {
            table.addRatios(
                    scenario.workload().toString(),
                    "%,.0f",
                    card -> card.median(scenario, Sample::opsPerSecond),
                    peer -> subject.ratioTo(peer, scenario, Sample::opsPerSecond),
                    Comparison.Better.HIGHER,
                    Comparison.atLeast(isScript(scenario) ? SCRIPT_TARGET : TARGET));
        }
        double mean = geometricMean(cards);
        return """
                %s, on %s.
                Pipeline %d, values of %,d bytes, %d connections; medians of %s.

                %s
                Without the script, the geometric mean of the ratios to the better peer is %s (%s).
                """.formatted(
                        cards.stream().map(Scorecard::title).collect(Collectors.joining(", ")),
                        Host.describe(),
                        DEPTH,
                        options.valueBytes,
                        options.connections,
                        options.rounds(ROUNDS),
                        table.markdown(),
                        Comparison.times(mean),
                        Comparison.atLeast(MEAN_TARGET).apply(mean));
    }

    private static double geometricMean(List<Scorecard> cards) {
        return Math.exp(SCENARIOS.stream()
                .filter(scenario -> !isScript(scenario))
                .mapToDouble(scenario -> cards.stream()
                        .skip(1)
                        .mapToDouble(peer -> cards.getFirst().ratioTo(peer, scenario, Sample::opsPerSecond))
                        .min()
                        .orElseThrow())
                .map(Math::log)
                .average()
                .orElseThrow());
    }

    private static boolean isScript(Scenario scenario) {
        return scenario.workload().equals(TypedCommand.EVALSHA);
    }
}
