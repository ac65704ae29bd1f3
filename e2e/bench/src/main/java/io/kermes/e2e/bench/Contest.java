package io.kermes.e2e.bench;

import io.kermes.e2e.harness.Launch;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Rounds in which contenders take turns. While it is open, this process keeps to the load's core. */
final class Contest implements AutoCloseable {
    private static final int MAX_ROUNDS_SHOWN = 12;

    private final Options options;
    private final String allowedCpus = Host.allowedCpus();
    private final SplittableRandom seeds = new SplittableRandom(0);
    private final List<Contender> contenders = new ArrayList<>();

    Contest(Options options) {
        this.options = options;
        Host.pin(ProcessHandle.current().pid(), Integer.toString(options.loadCpu));
    }

    /** The contest closes it. */
    Contender enter(Contender contender) {
        contenders.add(contender);
        return contender;
    }

    /** A lone server, under the usual load. */
    Contender enter(Product product, Dataset data) {
        return enter(product, data, launch -> launch);
    }

    Contender enter(Product product, Dataset data, UnaryOperator<Launch> settings) {
        Shard shard = start(product, settings);
        var load = new Load(shard.primary().port(), options.connections, data);
        return enter(new Contender(product.toString(), product, shard, load));
    }

    /** A lone server, on the servers' core. */
    Shard start(Product product, UnaryOperator<Launch> settings) {
        System.err.println("Starting " + product);
        return new Shard(() -> settings.apply(product.launch(options.kermesArguments)), options.serverCpu, List.of());
    }

    List<Contender> contenders() {
        return List.copyOf(contenders);
    }

    List<Scorecard> scorecards() {
        return contenders.stream().map(Contender::scorecard).toList();
    }

    Standings standings() {
        return new Standings(contenders.stream().map(Contender::toString).toList(), scorecards());
    }

    /** A suite's own rounds, with what the command line changes, among all who have entered. */
    void play(Rounds defaults, List<Scenario> scenarios) {
        play(options.rounds(defaults), scenarios, _ -> contenders);
    }

    /** The usual rounds, among those who have entered. */
    void play(List<Scenario> scenarios, BiPredicate<Contender, Scenario> takesPart) {
        play(
                options.rounds(Rounds.USUAL),
                scenarios,
                scenario -> contenders.stream()
                        .filter(contender -> takesPart.test(contender, scenario))
                        .toList());
    }

    void play(Rounds rounds, List<Scenario> scenarios, Function<Scenario, List<? extends Rival>> rivals) {
        for (int round = -rounds.warmUp(); round < rounds.counted(); round++) {
            for (Scenario scenario : scenarios) {
                takeTurns(rivals.apply(scenario), scenario, rounds, round);
            }
        }
    }

    /** Rounds below zero warm up. Each round starts with the next rival, so that none is always first. */
    private void takeTurns(List<? extends Rival> rivals, Scenario scenario, Rounds rounds, int round) {
        long seed = seeds.nextLong();
        var progress = new String[rivals.size()];
        for (int turn = 0; turn < rivals.size(); turn++) {
            int i = Math.floorMod(round + turn, rivals.size());
            Rival rival = rivals.get(i);
            Sample sample = rival.measure(scenario, Duration.ofMillis(rounds.turnMs()), seed);
            if (round >= 0) {
                rival.scorecard().add(scenario, sample);
            }
            progress[i] = "%s %,9.0f/s".formatted(rival, sample.opsPerSecond());
        }
        if (round % Math.ceilDiv(rounds.counted(), MAX_ROUNDS_SHOWN) == 0) {
            String stage = round < 0 ? "Warm-up" : "Round " + (round + 1) + "/" + rounds.counted();
            System.err.printf("%-14s %-18s %s%n", stage, scenario, String.join("   ", progress));
        }
    }

    @Override
    public void close() {
        Host.pin(ProcessHandle.current().pid(), allowedCpus);
        contenders.forEach(Contender::close);
    }
}
