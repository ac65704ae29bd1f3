package io.kermes.e2e.bench;

import java.util.List;

/** Rounds of GET and SET, in which the servers take turns on one core. */
final class ThroughputSuite {
    private ThroughputSuite() {}

    static String run(Options options) throws InterruptedException {
        var data = new Dataset(options.keys, options.valueBytes);
        try (var contest = new Contest(options)) {
            for (Product product : options.products()) {
                System.err.println("Filling " + product);
                var shard = new Shard(() -> product.launch(options.kermesArguments), options.serverCpu, List.of());
                Contender contender = contest.enter(
                        new Contender(product.toString(), product, shard, data, options.connections, BatchEnd.NOTHING));
                contender.scorecard().setEmptyBytes(contender.residentBytesAtRest());
                contender.fill();
            }
            contest.play(options.scenarios(), (_, _) -> true);
            for (Contender contender : contest.contenders()) {
                contender.scorecard().setLoadedBytes(contender.residentBytesAtRest());
            }
            return new ThroughputReport(options, contest.scorecards()).markdown();
        }
    }
}
