package io.kermes.e2e.bench;

/** Rounds of GET and SET, in which the servers take turns on one core. */
final class ThroughputSuite {
    private ThroughputSuite() {}

    static String run(Options options) throws InterruptedException {
        var data = new Dataset(options.keys, options.valueBytes);
        try (var contest = new Contest(options)) {
            for (Product product : options.products()) {
                Contender contender = contest.enter(product, data);
                contender.scorecard().setEmptyBytes(contender.residentBytesAtRest());
                contender.fill();
            }
            contest.play(Rounds.USUAL, options.scenarios(options.depths));
            for (Contender contender : contest.contenders()) {
                contender.scorecard().setLoadedBytes(contender.residentBytesAtRest());
            }
            String transport = contest.contenders().getFirst().info("server").getOrDefault("multiplexing_api", "?");
            return new ThroughputReport(options, contest.standings(), transport).markdown();
        }
    }
}
