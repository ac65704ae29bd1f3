package io.kermes.e2e.bench;

import java.util.List;
import java.util.stream.Collectors;

/** What an I/O thread takes off Kermes's data thread, and what it adds to the whole process. */
final class ThreadsSuite {
    private static final Rounds ROUNDS = new Rounds(6, 9, 500);
    private static final List<Integer> DEPTHS = List.of(1, 16);
    private static final String IO_THREAD = "kermes-io-";
    private static final List<Measure> MEASURES = List.of(
            Measure.cpuPerOperation("Data thread", CpuTime::dataThread),
            Measure.cpuPerOperation("Whole process", CpuTime::total),
            Measure.RATE);

    private ThreadsSuite() {}

    static String run(Options options) {
        var data = new Dataset(options.keys, options.valueBytes);
        List<Scenario> scenarios = options.scenarios(DEPTHS);
        try (var contest = new Contest(options)) {
            long pid = enter(contest, options, data, 2).pid();
            enter(contest, options, data, 1);
            List<Long> ioThreads = Host.threads(pid, name -> name.startsWith(IO_THREAD));
            ioThreads.forEach(thread -> Host.pinThread(thread, options.sideCpu));
            contest.play(ROUNDS, scenarios);
            Standings standings = contest.standings();
            return String.join(
                    "\n",
                    standings.setting(),
                    "The data thread on core %d, the load on %d, and I/O threads (%d found) on %d.%s"
                            .formatted(
                                    options.serverCpu,
                                    options.loadCpu,
                                    ioThreads.size(),
                                    options.sideCpu,
                                    options.sideCpu == options.loadCpu
                                            ? " Two cores cannot show a gain in throughput."
                                            : ""),
                    options.describe(data, ROUNDS),
                    MEASURES.stream()
                            .map(measure -> standings.table(measure, scenarios, _ -> Comparison.noTarget()))
                            .collect(Collectors.joining("\n")));
        }
    }

    private static Contender enter(Contest contest, Options options, Dataset data, int threads) {
        Shard shard = contest.start(Product.KERMES, launch -> launch.with("io-threads", threads));
        var load = new Load(shard.primary().port(), options.connections, data, BatchEnd.NOTHING, options.sideWaiting());
        Contender contender = contest.enter(new Contender("io-threads " + threads, Product.KERMES, shard, load));
        contender.fill();
        return contender;
    }
}
