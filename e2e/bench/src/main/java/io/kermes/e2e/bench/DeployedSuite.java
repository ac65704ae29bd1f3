package io.kermes.e2e.bench;

import io.kermes.e2e.harness.Launch;
import java.time.Duration;
import java.util.List;

/** Rounds of SET on a shard as it is deployed: in cluster mode, with an AOF and a replica. */
final class DeployedSuite {
    private static final List<Scenario> SCENARIOS = List.of(new Scenario(Workload.SET, 16));

    /** A turn lasts a second, so that each has its sync of the AOF. */
    private static final Rounds ROUNDS = new Rounds(4, 9, 1000);

    private static final double TARGET = 1.5;

    private DeployedSuite() {}

    /** Its time is the primary's alone, and runs until the replica has caught up. */
    private static final class Primary extends Variant {
        Primary(Contender contender) {
            super(contender);
        }

        @Override
        public Sample measure(Scenario scenario, Duration duration, long seed) {
            return Sample.take(
                    () -> CpuTime.of(contender.pid()),
                    () -> contender.measure(scenario, duration, seed).load());
        }
    }

    static String run(Options options) {
        var data = new Dataset(options.durabilityKeys, options.valueBytes);
        try (var contest = new Contest(options)) {
            for (Product product : options.products()) {
                System.err.println("Filling " + product);
                Shard shard = Shard.inCluster(
                        () -> deploy(product.launch(options.kermesArguments)), options.serverCpu, options.sideCpu);
                var load = new Load(
                        shard.primary().port(), options.connections, data, BatchEnd.NOTHING, options.sideWaiting());
                contest.enter(new Contender(product.toString(), product, shard, load))
                        .fill();
            }
            List<Primary> primaries =
                    contest.contenders().stream().map(Primary::new).toList();
            contest.play(options.rounds(ROUNDS), SCENARIOS, _ -> primaries);
            Standings standings = contest.standings();
            return String.join(
                    "\n",
                    standings.setting(),
                    "Cluster mode, AOF everysec with no rewrites; the primary on core %d, its replica on %d, the load on %d."
                            .formatted(options.serverCpu, options.sideCpu, options.loadCpu),
                    options.describe(data, ROUNDS),
                    standings.table(Measure.EFFICIENCY, SCENARIOS, _ -> Comparison.atLeast(TARGET)),
                    standings.table(Measure.RATE, SCENARIOS, _ -> Comparison.noTarget()),
                    ThroughputReport.timeSpent(standings, SCENARIOS),
                    standings.cpuShares(SCENARIOS));
        }
    }

    /** A rewrite would fall in a few turns, which a median ignores, and a forked child would run on in a rival's. */
    private static Launch deploy(Launch launch) {
        return launch.with("appendonly", "yes")
                .with("appendfsync", "everysec")
                .with("auto-aof-rewrite-percentage", 0)
                .with("client-output-buffer-limit", "replica", 0, 0, 0)
                .with("repl-timeout", Shard.PATIENCE.toSeconds());
    }
}
