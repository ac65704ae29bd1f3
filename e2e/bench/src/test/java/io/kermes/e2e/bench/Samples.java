package io.kermes.e2e.bench;

import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/** Made-up turns of one second, for the tests of reports. */
final class Samples {
    private static final Duration SECOND = Duration.ofSeconds(1);

    private Samples() {}

    /** A quarter of the server's time is the kernel's. */
    static Sample of(long operations, long cpuMs) {
        return of(operations, cpuMs, 500, 1);
    }

    static Sample of(long operations, long cpuMs, long loadMs, long slowestMs) {
        var cpu = Duration.ofMillis(cpuMs);
        var latency = new Latency(SECOND, SECOND, SECOND, Duration.ofMillis(slowestMs));
        return new Sample(
                new Load.Result(operations, SECOND, Duration.ofMillis(loadMs), latency),
                new CpuTime(cpu.minus(cpu.dividedBy(4)), cpu.dividedBy(4), cpu));
    }

    static Scorecard scorecard(Scenario scenario, Sample... rounds) {
        var scorecard = new Scorecard("server");
        Stream.of(rounds).forEach(sample -> scorecard.add(scenario, sample));
        return scorecard;
    }

    /** One round of a subject and a peer. */
    static Standings standings(Scenario scenario, Sample subject, Sample peer) {
        return new Standings(
                List.of("Subject", "Peer"), List.of(scorecard(scenario, subject), scorecard(scenario, peer)));
    }
}
