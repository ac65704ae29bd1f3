package io.kermes.e2e.bench;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiPredicate;

/** Rounds in which contenders take turns. While it is open, this process keeps to the load's core. */
final class Contest implements AutoCloseable {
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

    List<Contender> contenders() {
        return List.copyOf(contenders);
    }

    List<Scorecard> scorecards() {
        return contenders.stream().map(Contender::scorecard).toList();
    }

    void play(List<Scenario> scenarios, BiPredicate<Contender, Scenario> takesPart) {
        for (int round = -options.warmUpRounds; round < options.rounds; round++) {
            for (Scenario scenario : scenarios) {
                List<Contender> rivals = contenders.stream()
                        .filter(contender -> takesPart.test(contender, scenario))
                        .toList();
                takeTurns(rivals, scenario, round);
            }
        }
    }

    /** Rounds below zero warm up. Each round starts with the next rival, so that none is always first. */
    private void takeTurns(List<Contender> rivals, Scenario scenario, int round) {
        long seed = seeds.nextLong();
        var progress = new String[rivals.size()];
        for (int turn = 0; turn < rivals.size(); turn++) {
            int i = Math.floorMod(round + turn, rivals.size());
            Contender rival = rivals.get(i);
            Sample sample = rival.measure(scenario, Duration.ofMillis(options.roundMs), seed);
            if (round >= 0) {
                rival.scorecard().add(scenario, sample);
            }
            progress[i] = "%s %,9.0f/s".formatted(rival, sample.opsPerSecond());
        }
        String stage = round < 0 ? "Warm-up" : "Round " + (round + 1) + "/" + options.rounds;
        System.err.printf("%-12s %-18s %s%n", stage, scenario, String.join("   ", progress));
    }

    @Override
    public void close() {
        Host.pin(ProcessHandle.current().pid(), allowedCpus);
        contenders.forEach(Contender::close);
    }
}
