package io.kermes.e2e.bench;

import java.util.List;

/** Rounds of GET and SET of large values. Each size has servers of its own. */
final class ValuesSuite {
    static final int KILOBYTE = 1024;

    /** Large values make few requests, so the JIT compiler takes more rounds to finish. */
    private static final Rounds ROUNDS = new Rounds(10, 7, 400);

    private ValuesSuite() {}

    static String run(Options options) {
        return measure(options, KILOBYTE, List.of(16)) + "\n" + measure(options, 100 * KILOBYTE, List.of(1, 16));
    }

    private static String measure(Options options, int valueBytes, List<Integer> depths) {
        var data = new Dataset(Math.toIntExact(options.valuesMegabytes * 1_000_000L / valueBytes), valueBytes);
        List<Scenario> scenarios = options.scenarios(depths);
        try (var contest = new Contest(options)) {
            options.products().forEach(product -> contest.enter(product, data).fill());
            contest.play(ROUNDS, scenarios);
            Standings standings = contest.standings();
            return String.join(
                    "\n",
                    standings.setting(),
                    options.describe(data, ROUNDS),
                    ParityReport.markdown(standings, scenarios));
        }
    }
}
