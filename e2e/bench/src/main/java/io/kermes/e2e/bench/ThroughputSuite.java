package io.kermes.e2e.bench;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Rounds of GET and SET, in which the servers take turns on one core. */
final class ThroughputSuite implements AutoCloseable {
    private final Options options;
    private final SplittableRandom seeds = new SplittableRandom(0);
    private final List<Contender> contenders = new ArrayList<>();
    private final List<Scorecard> scorecards = new ArrayList<>();

    private ThroughputSuite(Options options) {
        this.options = options;
    }

    static String run(Options options) throws InterruptedException {
        String cpus = Host.allowedCpus();
        Host.pin(ProcessHandle.current().pid(), Integer.toString(options.loadCpu));
        try (var suite = new ThroughputSuite(options)) {
            return suite.measure().markdown();
        } finally {
            Host.pin(ProcessHandle.current().pid(), cpus);
        }
    }

    private ThroughputReport measure() throws InterruptedException {
        for (Product product : options.products()) {
            System.err.println("Filling " + product);
            var contender = new Contender(product, options);
            contenders.add(contender);
            scorecards.add(new Scorecard(contender.title(), contender.residentBytesAtRest()));
            contender.fill();
        }
        for (int round = -options.warmUpRounds; round < options.rounds; round++) {
            for (Scenario scenario : options.scenarios()) {
                takeTurns(scenario, round);
            }
        }
        for (int i = 0; i < contenders.size(); i++) {
            scorecards.get(i).setLoadedBytes(contenders.get(i).residentBytesAtRest());
        }
        return new ThroughputReport(options, scorecards);
    }

    /** Rounds below zero warm up. Each round starts with the next server, so that none is always first. */
    private void takeTurns(Scenario scenario, int round) {
        long seed = seeds.nextLong();
        var progress = new String[contenders.size()];
        for (int turn = 0; turn < contenders.size(); turn++) {
            int i = Math.floorMod(round + turn, contenders.size());
            Sample sample = contenders.get(i).measure(scenario, Duration.ofMillis(options.roundMs), seed);
            if (round >= 0) {
                scorecards.get(i).add(scenario, sample);
            }
            progress[i] = "%s %,9.0f/s".formatted(options.products().get(i), sample.opsPerSecond());
        }
        String stage = round < 0 ? "Warm-up" : "Round " + (round + 1) + "/" + options.rounds;
        System.err.printf("%-12s %-18s %s%n", stage, scenario, String.join("   ", progress));
    }

    @Override
    public void close() {
        contenders.forEach(Contender::close);
    }
}
