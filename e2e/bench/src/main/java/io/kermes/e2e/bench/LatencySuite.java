package io.kermes.e2e.bench;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The latency at a fixed rate of arrivals, while keys expire and are evicted. */
final class LatencySuite {
    private static final Scenario PEAK = new Scenario(Mix.EXPIRING, 1);
    private static final Rounds PEAK_ROUNDS = new Rounds(4, 3, 500);
    private static final Rounds ROUNDS = new Rounds(1, 9, 2000);
    private static final Measure JUDGED = Measure.latency("p99.9", Latency::p999);
    private static final List<Measure> MEASURES = List.of(
            Measure.latency("p50", Latency::p50),
            Measure.latency("p99", Latency::p99),
            JUDGED,
            Measure.latency("Slowest", Latency::max));

    private LatencySuite() {}

    /** The keys that a server has removed by itself. */
    record Removed(long expired, long evicted) {
        static Removed by(Contender contender) {
            Map<String, String> stats = contender.info("stats");
            return new Removed(Long.parseLong(stats.get("expired_keys")), Long.parseLong(stats.get("evicted_keys")));
        }

        /** Fails unless keys went in both ways. */
        Removed since(Removed before, Object server) {
            var removed = new Removed(expired - before.expired, evicted - before.evicted);
            if (removed.expired == 0 || removed.evicted == 0) {
                throw new IllegalStateException("%s expired %d keys and evicted %d, and the suite needs both"
                        .formatted(server, removed.expired, removed.evicted));
            }
            return removed;
        }
    }

    static String run(Options options) {
        var data = new Dataset(options.keys, options.valueBytes);
        // The values of the keys that never expire fill it by themselves, so no server can hold all of those.
        long limitBytes = (long) options.keys / 4 * options.valueBytes;
        try (var contest = new Contest(options)) {
            for (Product product : options.products()) {
                contest.enter(
                                product,
                                data,
                                launch -> launch.with("maxmemory", limitBytes).with("maxmemory-policy", "allkeys-lru"))
                        .prepare(List.of(Mix.LASTING));
            }
            List<Contender> contenders = contest.contenders();
            contest.play(PEAK_ROUNDS, List.of(PEAK), _ -> contenders);
            Standings standings = contest.standings();
            double peak = standings
                    .peers()
                    .mapToDouble(peer -> peer.median(PEAK, Sample::opsPerSecond))
                    .max()
                    .orElseThrow();
            var paced = new Scenario(Mix.EXPIRING, 1, (int) (peak / 2));
            List<Removed> before = contenders.stream().map(Removed::by).toList();
            contest.play(ROUNDS, List.of(paced));
            List<Removed> removed = IntStream.range(0, contenders.size())
                    .mapToObj(i -> Removed.by(contenders.get(i)).since(before.get(i), contenders.get(i)))
                    .toList();
            return String.join(
                    "\n",
                    standings.setting(),
                    "%,d requests a second, under a maxmemory of %,d bytes.".formatted(paced.perSecond(), limitBytes),
                    options.describe(new Dataset(options.keys / 2, options.valueBytes), ROUNDS),
                    standings.table(
                            "From due to answered",
                            paced,
                            MEASURES,
                            measure -> measure.equals(JUDGED) ? Comparison.atMost(1) : Comparison.noTarget()),
                    conditions(standings, paced, removed));
        }
    }

    private static String conditions(Standings standings, Scenario paced, List<Removed> removed) {
        List<Scorecard> cards = standings.cards();
        var table = new Table();
        table.addRow("Conditions", standings.names().stream().map(Object::toString));
        table.addRow(
                "Peak, per second",
                cards.stream().map(card -> "%,.0f".formatted(card.median(PEAK, Sample::opsPerSecond))));
        table.addRow(
                "Rate reached",
                cards.stream().map(card -> "%,.0f".formatted(card.median(paced, Sample::opsPerSecond))));
        table.addRow("Keys expired", removed.stream().map(keys -> "%,d".formatted(keys.expired())));
        table.addRow("Keys evicted", removed.stream().map(keys -> "%,d".formatted(keys.evicted())));
        table.addRow("Core in use: server / load", cards.stream().map(card -> card.cpuShares(paced)));
        return table.markdown();
    }
}
