package io.kermes.e2e.bench;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;

/** The tables of a suite whose target is to match the better peer, with a load that may be the slower side. */
final class ParityReport {
    static final double TARGET = 1;

    private static final double FULL_CORE = 0.9;

    private ParityReport() {}

    /** Each scenario is judged once: by its rate, or per CPU-second where the load's core set that rate. */
    static String markdown(Standings standings, List<Scenario> scenarios) {
        Predicate<Scenario> loadIsFull = scenario ->
                standings.cards().stream().anyMatch(card -> card.median(scenario, Sample::loadCpuShare) >= FULL_CORE);
        String tables = String.join(
                "\n",
                standings.table(Measure.RATE, scenarios, scenario -> judge(!loadIsFull.test(scenario))),
                standings.table(Measure.EFFICIENCY, scenarios, scenario -> judge(loadIsFull.test(scenario))),
                standings.cpuShares(scenarios));
        return scenarios.stream().anyMatch(loadIsFull)
                ? tables
                        + "\nWhere the load's core was %.0f%% full or more, the ratio per CPU-second is the one judged.\n"
                                .formatted(100 * FULL_CORE)
                : tables;
    }

    private static DoubleFunction<String> judge(boolean counts) {
        return counts ? Comparison.atLeast(TARGET) : Comparison.noTarget();
    }
}
