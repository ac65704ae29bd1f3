package io.kermes.e2e.bench;

import io.kermes.e2e.harness.Launch;
import java.util.List;
import java.util.function.UnaryOperator;

/** What replicated durability costs, beside the same shard without it and beside peers whose clients send WAIT. */
final class DurabilitySuite {
    static final Scenario JUDGED = new Scenario(Workload.SET, 16);
    static final List<Scenario> WRITES = List.of(JUDGED, new Scenario(Workload.SET, 1));
    static final List<Scenario> SCENARIOS = List.of(JUDGED, WRITES.getLast(), new Scenario(Workload.GET, 16));

    private final Options options;
    private final Contest contest;

    private DurabilitySuite(Options options, Contest contest) {
        this.options = options;
        this.contest = contest;
    }

    static String run(Options options) {
        try (var contest = new Contest(options)) {
            return new DurabilitySuite(options, contest).measure().markdown();
        }
    }

    private DurabilityReport measure() {
        List<Contender> own = List.of(enterKermes("Replicated", "replicated"), enterKermes("Async", "async"));
        options.peers.forEach(peer -> enter(peer + " + WAIT", peer, launch -> launch, BatchEnd.WAIT));
        contest.play(SCENARIOS, (contender, scenario) -> WRITES.contains(scenario) || own.contains(contender));
        return new DurabilityReport(
                options, contest.contenders().stream().map(Contender::toString).toList(), contest.scorecards());
    }

    private Contender enterKermes(String label, String durability) {
        return enter(
                label,
                Product.KERMES,
                launch -> launch.with("durability", durability).with("durability-timeout", Shard.PATIENCE.toMillis()),
                BatchEnd.NOTHING);
    }

    private Contender enter(String label, Product product, UnaryOperator<Launch> settings, BatchEnd end) {
        System.err.println("Filling " + label);
        var shard = new Shard(
                () -> settings.apply(
                        product.launch(options.kermesArguments).with("repl-timeout", Shard.PATIENCE.toSeconds())),
                options.serverCpu,
                options.replicaCpus);
        var data = new Dataset(options.durabilityKeys, options.valueBytes);
        var load = new Load(shard.primary().port(), options.connections, data, end, Waiting.POLL);
        Contender contender = contest.enter(new Contender(label, product, shard, load));
        contender.fill();
        return contender;
    }
}
