package io.kermes.e2e.bench;

import io.kermes.e2e.harness.Client;
import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.Server;
import java.time.Duration;
import java.util.List;

/**
 * What hot-key tracking costs. Two JVMs differ by more than that through their JIT compilers alone, so the rivals are
 * one process and one set of connections, with the setting switched before each turn.
 */
final class HotKeysSuite {
    static final List<Scenario> SCENARIOS = List.of(new Scenario(Workload.GET, 16), new Scenario(Workload.GET, 64));
    static final String SETTING = "hotkeys-sample-rate";

    private static final Rounds ROUNDS = new Rounds(20, 110, 100);
    private static final String OFF = "0";

    private HotKeysSuite() {}

    static String run(Options options) {
        Rounds rounds = options.rounds(ROUNDS);
        var data = new Dataset(options.keys, options.valueBytes);
        Launch launch = Product.KERMES.launch(options.kermesArguments).pinnedTo(options.serverCpu);
        try (var contest = new Contest(options);
                Server server = launch.start();
                Client control = server.connect();
                var load = new Load(server.port(), options.connections, data)) {
            String title = Product.KERMES.title(server);
            var on = new AtRate(sampleRate(control), server, control, load, new Scorecard(title));
            var off = new AtRate(OFF, server, control, load, new Scorecard(title));
            System.err.println("Filling " + Product.KERMES);
            load.fill();
            contest.play(rounds, SCENARIOS, _ -> List.of(on, off));
            return new HotKeysReport(options, rounds, on.rate(), on.scorecard(), off.scorecard()).markdown();
        }
    }

    private static String sampleRate(Client control) {
        Reply rate = control.call("CONFIG", "GET", SETTING).asMap().get(SETTING);
        if (rate == null || rate.text().equals(OFF)) {
            throw new IllegalStateException("The server tracks no hot keys: " + SETTING + " is " + rate);
        }
        return rate.text();
    }

    private record AtRate(String rate, Server server, Client control, Load load, Scorecard scorecard) implements Rival {
        @Override
        public Sample measure(Scenario scenario, Duration duration, long seed) {
            Reply reply = control.call("CONFIG", "SET", SETTING, rate);
            if (reply.isError()) {
                throw new IllegalStateException(server + " answered CONFIG SET with " + reply);
            }
            return Sample.take(() -> CpuTime.of(server.pid()), () -> load.run(scenario, duration, seed));
        }

        @Override
        public String toString() {
            return "Sample rate " + rate;
        }
    }
}
