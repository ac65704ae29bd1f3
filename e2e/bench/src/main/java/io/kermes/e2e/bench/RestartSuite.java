package io.kermes.e2e.bench;

import io.kermes.e2e.harness.Binaries;
import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Server;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** How soon a new Kermes process answers, and is at full speed, with its AOT cache and without. */
final class RestartSuite {
    private static final Scenario SCENARIO = new Scenario(Mix.LASTING, 16);

    /** Few, so that an empty server soon has them all. */
    private static final int KEYS = 100_000;

    private static final Rounds ROUNDS = new Rounds(0, 3, 10_000);
    private static final Duration SLICE = Duration.ofMillis(100);
    private static final Duration LOAD_WARM_UP = Duration.ofSeconds(2);
    private static final List<String> NAMES = List.of("With the cache", "Without");
    private static final List<String> FLAGS = List.of("", "-XX:AOTMode=off");

    private RestartSuite() {}

    static String run(Options options) {
        if (!Files.exists(Binaries.kermes().resolveSibling("../lib/classes.aot"))) {
            throw new IllegalStateException("dist/ has no AOT cache: run `make build`");
        }
        Rounds rounds = options.rounds(ROUNDS);
        List<List<Ramp>> ramps = List.of(new ArrayList<>(), new ArrayList<>());
        try (var _ = new Contest(options)) {
            start(options, FLAGS.getFirst(), LOAD_WARM_UP);
            for (int round = 0; round < rounds.counted(); round++) {
                for (int turn = 0; turn < FLAGS.size(); turn++) {
                    int i = (round + turn) % FLAGS.size();
                    System.err.printf("Round %d/%d: %s%n", round + 1, rounds.counted(), NAMES.get(i));
                    ramps.get(i).add(start(options, FLAGS.get(i), Duration.ofMillis(rounds.turnMs())));
                }
            }
        }
        var table = new Comparison<>("From the start of the process", NAMES, ramps);
        addRow(table, ramps, "To the first reply, ms", ramp -> ramp.firstReply().toMillis());
        addRow(
                table,
                ramps,
                "To 90% of the steady rate, ms",
                ramp -> ramp.nearSteady().toMillis());
        table.addFigures("Steady rate, per second", "%,.0f", starts -> median(starts, Ramp::steadyRate));
        return "Kermes on %s.\n%s. %s\n%s"
                .formatted(
                        Host.describe(),
                        SCENARIO,
                        options.describe(new Dataset(KEYS, options.valueBytes), ROUNDS),
                        table.markdown());
    }

    private static Ramp start(Options options, String flags, Duration duration) {
        Launch launch = Product.KERMES
                .launch(options.kermesArguments)
                .env(Launch.KERMES_JAVA_OPTS, System.getenv().getOrDefault(Launch.KERMES_JAVA_OPTS, "") + " " + flags)
                .pinnedTo(options.serverCpu);
        var stopwatch = new Stopwatch();
        try (Server server = launch.start()) {
            Duration firstReply = stopwatch.elapsed();
            var slices = new ArrayList<Ramp.Slice>();
            try (var load = new Load(server.port(), options.connections, new Dataset(2 * KEYS, options.valueBytes))) {
                do {
                    Load.Result result = load.run(SCENARIO, SLICE, slices.size());
                    slices.add(new Ramp.Slice(stopwatch.elapsed(), result.opsPerSecond()));
                } while (stopwatch.elapsed().minus(firstReply).compareTo(duration) < 0);
            }
            return new Ramp(firstReply, slices);
        }
    }

    private static void addRow(
            Comparison<List<Ramp>> table, List<List<Ramp>> ramps, String label, ToDoubleFunction<Ramp> figure) {
        List<Ramp> cached = ramps.getFirst();
        table.addRatios(
                label,
                "%,.0f",
                starts -> median(starts, figure),
                other -> Scorecard.median(IntStream.range(0, cached.size())
                        .mapToDouble(i -> figure.applyAsDouble(cached.get(i)) / figure.applyAsDouble(other.get(i)))),
                Comparison.Better.LOWER,
                Comparison.noTarget());
    }

    private static double median(List<Ramp> starts, ToDoubleFunction<Ramp> figure) {
        return Scorecard.median(starts.stream().mapToDouble(figure));
    }
}
