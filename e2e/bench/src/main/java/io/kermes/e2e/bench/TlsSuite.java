package io.kermes.e2e.bench;

import io.kermes.e2e.harness.Authority;
import io.kermes.e2e.harness.Credentials;
import io.kermes.e2e.harness.TempFolder;
import java.util.List;

/** Rounds of GET and SET over TLS, with one certificate and one cipher for every server. */
final class TlsSuite {
    private static final Rounds ROUNDS = new Rounds(6, 9, 500);
    private static final List<Integer> DEPTHS = List.of(1, 16);

    private TlsSuite() {}

    static String run(Options options) {
        var data = new Dataset(options.keys, options.valueBytes);
        List<Scenario> scenarios = options.scenarios(DEPTHS);
        try (var folder = TempFolder.create();
                var contest = new Contest(options)) {
            Credentials credentials = Authority.create(folder.path()).issue();
            Wire.Opener wires = TlsWire.opener(credentials.context());
            for (Product product : options.products()) {
                Shard shard = contest.start(product, launch -> launch.withTls(credentials));
                var load = new Load(
                        shard.primary().port(), options.connections, data, BatchEnd.NOTHING, Waiting.POLL, wires);
                contest.enter(new Contender(product.toString(), product, shard, load))
                        .fill();
            }
            contest.play(ROUNDS, scenarios);
            Standings standings = contest.standings();
            return String.join(
                    "\n",
                    standings.setting(),
                    "TLS 1.3 with " + TlsWire.CIPHER + ".",
                    options.describe(data, ROUNDS),
                    ParityReport.markdown(standings, scenarios));
        }
    }
}
