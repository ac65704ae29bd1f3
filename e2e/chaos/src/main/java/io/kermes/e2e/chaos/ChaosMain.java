package io.kermes.e2e.chaos;

import io.kermes.e2e.harness.Checkout;
import io.kermes.e2e.harness.Io;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Runs one schedule on each product. Progress goes to standard error, and the report to standard output. */
@Command(
        name = "e2e/chaos/run",
        description = "Checks what clients see of a cluster under faults. Only Kermes has to pass.",
        showDefaultValues = true,
        sortOptions = false)
public final class ChaosMain implements Callable<Integer> {
    private static final int MAX_ROUNDS = 500;
    private static final int MAX_SLOWDOWN = 10;

    @Option(names = "--seed", description = "Picks the faults.")
    long seed = 1;

    @Option(names = "--rounds", description = "One fault each.")
    int rounds = 50;

    @Option(names = "--products", split = ",", description = "Of: ${COMPLETION-CANDIDATES}.")
    List<Product> products = List.of(Product.values());

    @Option(names = "--slowdown", description = "Stretches every time-out and pause, for a busy machine.")
    int slowdown = 1;

    @Option(names = "--help", usageHelp = true, description = "This text.")
    boolean help;

    private ChaosMain() {}

    public static void main(String[] arguments) {
        Locale.setDefault(Locale.ROOT);
        System.exit(new CommandLine(new ChaosMain())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .execute(arguments));
    }

    @Override
    public Integer call() {
        if (rounds < 1 || rounds > MAX_ROUNDS || slowdown < 1 || slowdown > MAX_SLOWDOWN) {
            System.err.println(
                    "--rounds must be from 1 to " + MAX_ROUNDS + ", and --slowdown from 1 to " + MAX_SLOWDOWN);
            return CommandLine.ExitCode.USAGE;
        }
        Path target = Checkout.root().resolve("e2e/chaos/target");
        Path evidence = target.resolve("results");
        var network = Network.create(Cluster.SHARDS * Cluster.COPIES);
        var checker = new Checker(target.resolve("checker"));
        List<Round> schedule = Round.schedule(seed, rounds);

        var results = new EnumMap<Product, Result>(Product.class);
        for (Product product : EnumSet.copyOf(products)) {
            Path folder = evidence.resolve(product.name().toLowerCase(Locale.ROOT));
            Io.run(() -> Files.createDirectories(folder));
            try (var cluster = new Cluster(product, network, slowdown)) {
                results.put(product, new Trial(cluster, seed, folder).run(schedule, checker));
            }
        }
        System.out.printf("%nSeed %d, %d rounds%n%n%s%n", seed, rounds, Report.of(schedule, results));
        System.out.println("The histories and the servers' logs are in " + evidence);

        Result kermes = results.get(Product.KERMES);
        if (kermes == null) {
            return CommandLine.ExitCode.OK;
        }
        System.out.println(kermes.passes() ? "Kermes passed: linearizable, and nothing lost." : "Kermes FAILED.");
        return kermes.passes() ? CommandLine.ExitCode.OK : CommandLine.ExitCode.SOFTWARE;
    }
}
