package io.kermes.e2e.bench;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import picocli.CommandLine;

/** Runs the rounds. Progress goes to standard error, and the report to standard output. */
public final class BenchMain implements AutoCloseable {
    private final Options options;
    private final SplittableRandom seeds = new SplittableRandom(0);
    private final List<Contender> contenders = new ArrayList<>();
    private final List<Scorecard> scorecards = new ArrayList<>();

    private BenchMain(Options options) {
        this.options = options;
    }

    public static void main(String[] arguments) throws InterruptedException {
        Locale.setDefault(Locale.ROOT);
        var options = new Options();
        var commandLine = new CommandLine(options).setCaseInsensitiveEnumValuesAllowed(true);
        try {
            commandLine.parseArgs(arguments);
            options.validate();
        } catch (CommandLine.ParameterException | IllegalArgumentException e) {
            System.err.println(e.getMessage());
            System.exit(CommandLine.ExitCode.USAGE);
        }
        if (options.help) {
            commandLine.usage(System.out);
            return;
        }
        try (var bench = new BenchMain(options)) {
            System.out.print(bench.run().markdown());
        }
    }

    private Report run() throws InterruptedException {
        Host.pin(ProcessHandle.current().pid(), options.loadCpu);
        for (Product product : options.products()) {
            System.err.println("Filling " + product);
            var contender = new Contender(product, options);
            contenders.add(contender);
            scorecards.add(new Scorecard(contender.title(), contender.residentBytesAtRest()));
            contender.fill();
        }
        for (int round = -options.warmUpRounds; round < options.rounds; round++) {
            for (Scenario scenario : options.scenarios()) {
                takeTurns(scenario, round);
            }
        }
        for (int i = 0; i < contenders.size(); i++) {
            scorecards.get(i).setLoadedBytes(contenders.get(i).residentBytesAtRest());
        }
        return new Report(options, scorecards);
    }

    /** Rounds below zero warm up. Each round starts with the next server, so that none is always first. */
    private void takeTurns(Scenario scenario, int round) {
        long seed = seeds.nextLong();
        var progress = new String[contenders.size()];
        for (int turn = 0; turn < contenders.size(); turn++) {
            int i = Math.floorMod(round + turn, contenders.size());
            Sample sample = contenders.get(i).measure(scenario, Duration.ofMillis(options.roundMs), seed);
            if (round >= 0) {
                scorecards.get(i).add(scenario, sample);
            }
            progress[i] = "%s %,9.0f/s".formatted(options.products().get(i), sample.opsPerSecond());
        }
        String stage = round < 0 ? "Warm-up" : "Round " + (round + 1) + "/" + options.rounds;
        System.err.printf("%-12s %-18s %s%n", stage, scenario, String.join("   ", progress));
    }

    @Override
    public void close() {
        contenders.forEach(Contender::close);
    }
}
