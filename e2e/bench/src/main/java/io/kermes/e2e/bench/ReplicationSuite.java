package io.kermes.e2e.bench;

import static java.util.stream.Collectors.joining;

import io.kermes.e2e.harness.ClusterDeployment;
import io.kermes.e2e.harness.Deployment;
import io.kermes.e2e.harness.SentinelDeployment;
import io.kermes.e2e.harness.Server;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** How long a failover takes, beside Redis, and how long a full sync and a resharding take, beside Valkey. */
final class ReplicationSuite {
    private static final Duration FAILURE_TIMEOUT = Duration.ofSeconds(2);

    private final Options options;

    private ReplicationSuite(Options options) {
        this.options = options;
    }

    static String run(Options options) {
        var suite = new ReplicationSuite(options);
        return String.join("\n", suite.setting(), suite.failovers(), suite.transfers());
    }

    private String setting() {
        return """
                %s, on %s.
                Time-outs of %,d ms, and medians of %d kills; %,d values of %,d bytes of text, moved once.
                """.formatted(
                        Stream.of(options.subject, Product.REDIS, Product.VALKEY)
                                .distinct()
                                .map(this::title)
                                .collect(joining(", ")),
                        Host.describe(),
                        FAILURE_TIMEOUT.toMillis(),
                        options.kills,
                        options.replicationKeys(),
                        SnapshotSuite.VALUE_BYTES);
    }

    private String title(Product product) {
        try (Server server = product.launch(options.kermesArguments).start()) {
            return product.title(server);
        }
    }

    private String failovers() {
        List<Product> products = List.of(options.subject, Product.REDIS);
        var table = new Comparison<>(
                "From kill -9 to a write",
                products,
                products.stream().map(this::outages).toList());
        addOutage(table, "Cluster", Outages::cluster);
        addOutage(table, "Sentinel", Outages::sentinel);
        return table.markdown();
    }

    private static void addOutage(Comparison<Outages> table, String label, Function<Outages, List<Duration>> rounds) {
        table.addCost(
                label + ", ms",
                "%,.0f",
                outages -> Scorecard.median(rounds.apply(outages).stream().mapToDouble(Duration::toMillis)),
                Comparison.atMost(1));
        table.addFigures(
                label + ", slowest, ms",
                "%,.0f",
                outages -> rounds.apply(outages).stream()
                        .mapToDouble(Duration::toMillis)
                        .max()
                        .orElseThrow());
    }

    private Outages outages(Product product) {
        System.err.println("Killing primaries of " + product);
        return new Outages(
                kill(new ClusterDeployment(() -> product.launch(options.kermesArguments), FAILURE_TIMEOUT)),
                kill(new SentinelDeployment(
                        () -> product.launch(options.kermesArguments), product::sentinel, FAILURE_TIMEOUT)));
    }

    private List<Duration> kill(Deployment deployment) {
        try (deployment) {
            deployment.form();
            return new Killer(deployment).outages(options.kills);
        }
    }

    private String transfers() {
        var data = new Dataset(
                Math.toIntExact(options.replicationKeys()),
                SnapshotSuite.VALUE_BYTES,
                Prose.cuts(SnapshotSuite.VALUE_BYTES));
        List<Product> products = List.of(options.subject, Product.VALKEY);
        List<Transfers> results =
                products.stream().map(product -> transfers(product, data)).toList();
        var table = new Comparison<>("Moving the data", products, results);
        table.addCost("Full sync, ms", "%,.0f", times -> times.fullSync().toMillis(), Comparison.atMost(1));
        table.addCost("Resharding, ms", "%,.0f", times -> times.resharding().toMillis(), Comparison.atMost(1));
        return table.markdown();
    }

    private Transfers transfers(Product product, Dataset data) {
        System.err.println("Syncing and resharding " + product);
        var mover = new Mover(() -> product.launch(options.kermesArguments), data);
        return new Transfers(mover.fullSync(), mover.reshard());
    }

    private record Outages(List<Duration> cluster, List<Duration> sentinel) {}

    private record Transfers(Duration fullSync, Duration resharding) {}
}
