package io.kermes.e2e.bench;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help.Visibility;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command line. The defaults are the published benchmark. */
@Command(
        name = "e2e/bench/run",
        description =
                "Measures Kermes beside its peers, and prints Markdown. KERMES_JAVA_OPTS adds JVM flags to Kermes.",
        showDefaultValues = true,
        showEndOfOptionsDelimiterInUsageHelp = true,
        abbreviateSynopsis = true,
        sortOptions = false,
        usageHelpWidth = 110)
final class Options {
    private static final int MIN_ROUND_MS = 100;

    @Option(names = "--suite", split = ",", description = "Of: ${COMPLETION-CANDIDATES}.")
    List<Suite> suites = List.of(Suite.values());

    @Option(names = "--subject", description = "The server to judge. Naming one of the peers shows the noise.")
    Product subject = Product.KERMES;

    @Option(names = "--peers", split = ",", description = "Of: ${COMPLETION-CANDIDATES}.")
    List<Product> peers = List.of(Product.REDIS, Product.VALKEY);

    @Option(names = "--workloads", split = ",", description = "Of: ${COMPLETION-CANDIDATES}.")
    List<Workload> workloads = List.of(Workload.GET, Workload.SET);

    @Option(names = "--depths", split = ",", description = "The throughput suite's pipeline depths.")
    List<Integer> depths = List.of(1, 16, 64);

    @Option(names = "--rounds", description = "Measured rounds. Each suite has its own default, as for the next two.")
    @Nullable
    Integer rounds;

    @Option(names = "--warm-up", description = "Rounds that are run first and thrown away.")
    @Nullable
    Integer warmUpRounds;

    @Option(names = "--round-ms", description = "Each server's time for each scenario in a round.")
    @Nullable
    Integer roundMs;

    @Option(names = "--keys", description = "Keys in each server.")
    int keys = 3_000_000;

    @Option(names = "--value-bytes", description = "A multiple of 8.")
    int valueBytes = 64;

    @Option(names = "--connections", description = "Connections to each server.")
    int connections = 50;

    @Option(names = "--server-cpu", description = "The core for the servers.")
    int serverCpu = 1;

    @Option(names = "--load-cpu", description = "The core for the load.")
    int loadCpu = 0;

    @Option(names = "--side-cpu", description = "The core for the deployed suite's replica, and for I/O threads.")
    int sideCpu = 0;

    @Option(names = "--values-mb", description = "The values suite's data at each size, in millions of bytes.")
    int valuesMegabytes = 512;

    @Option(names = "--growth-keys", description = "The growth suite's larger size. The smaller is a tenth of it.")
    int growthKeys = 30_000_000;

    @Option(names = "--snapshot-mb", description = "The snapshot suite's data, in millions of bytes.")
    int snapshotMegabytes = 1000;

    @Option(names = "--snapshot-elements", description = "The fields of its one large hash.")
    int snapshotElements = 5_000_000;

    @Option(names = "--snapshot-rate", description = "Its overwrites per second.")
    int snapshotRate = 50_000;

    @Option(names = "--replication-mb", description = "The replication suite's data, in millions of bytes.")
    int replicationMegabytes = 1000;

    @Option(names = "--kills", description = "Its failovers of each kind.")
    int kills = 3;

    @Option(names = "--durability-keys", description = "The keys of the deployed and durability suites.")
    int durabilityKeys = 1_000_000;

    @Option(names = "--replica-cpus", split = ",", description = "The cores for the latter's two replicas.")
    List<Integer> replicaCpus = List.of(1, 1);

    @Option(names = "--proxy-keys", description = "The proxy suite's keys, over three servers.")
    int proxyKeys = 30_000;

    @Option(names = "--proxy-servers", description = "The product behind its proxies.")
    Product proxyServers = Product.VALKEY;

    @Option(names = "--proxy-waiting", description = "How its load waits for replies. Of: ${COMPLETION-CANDIDATES}.")
    Waiting proxyWaiting = Waiting.SLEEP;

    @Option(names = "--chart", description = "Measure nothing: draw docs/performance.svg from docs/performance.md.")
    boolean chart;

    @Option(names = "--help", usageHelp = true, description = "This text.")
    boolean help;

    @Parameters(paramLabel = "ARGUMENT", description = "Passed to kermes-server.", showDefaultValue = Visibility.NEVER)
    List<String> kermesArguments = List.of();

    void validate() {
        Rounds asked = rounds(Rounds.USUAL);
        require(asked.counted() > 0 && connections > 0, "--rounds and --connections must be positive");
        require(keys > 0 && keys <= Dataset.MAX_KEYS, "--keys must be from 1 to " + Dataset.MAX_KEYS);
        require(depths.stream().allMatch(depth -> depth > 0), "--depths must be positive");
        require(asked.warmUp() >= 0, "--warm-up must not be negative");
        require(
                asked.turnMs() >= MIN_ROUND_MS,
                "--round-ms must be " + MIN_ROUND_MS + " or more, for CPU time to show");
        require(valueBytes > 0 && valueBytes % Long.BYTES == 0, "--value-bytes must be a positive multiple of 8");
        require(snapshotMegabytes > 0 && snapshotKeys() <= Dataset.MAX_KEYS, "--snapshot-mb must be from 1 to 100000");
        require(snapshotElements > 0 && snapshotRate > 0, "--snapshot-elements and --snapshot-rate must be positive");
        require(
                replicationMegabytes > 0 && replicationKeys() <= Dataset.MAX_KEYS,
                "--replication-mb must be from 1 to 100000");
        require(kills > 0, "--kills must be positive");
        require(
                durabilityKeys > 0 && durabilityKeys <= Dataset.MAX_KEYS,
                "--durability-keys must be from 1 to " + Dataset.MAX_KEYS);
        require(proxyKeys > 0 && proxyKeys <= Dataset.MAX_KEYS, "--proxy-keys must be from 1 to " + Dataset.MAX_KEYS);
        require(replicaCpus.size() == 2, "--replica-cpus must name two cores, which may be the same");
        require(serverCpu != loadCpu, "--server-cpu and --load-cpu must differ");
        require(serverCpu != sideCpu, "--server-cpu and --side-cpu must differ");
        require(valuesMegabytes > 0 && valuesMegabytes <= 100_000, "--values-mb must be from 1 to 100000");
        require(
                growthKeys >= 10 && growthKeys <= Dataset.MAX_KEYS,
                "--growth-keys must be from 10 to " + Dataset.MAX_KEYS);
    }

    /** A suite's own rounds, with what the command line changes. */
    Rounds rounds(Rounds defaults) {
        return new Rounds(
                Objects.requireNonNullElse(warmUpRounds, defaults.warmUp()),
                Objects.requireNonNullElse(rounds, defaults.counted()),
                Objects.requireNonNullElse(roundMs, defaults.turnMs()));
    }

    /** The subject, then the peers. */
    List<Product> products() {
        return Stream.concat(Stream.of(subject), peers.stream()).toList();
    }

    long snapshotKeys() {
        return snapshotMegabytes * 1_000_000L / SnapshotSuite.VALUE_BYTES;
    }

    long replicationKeys() {
        return replicationMegabytes * 1_000_000L / SnapshotSuite.VALUE_BYTES;
    }

    /** A load that shares its core must not poll. */
    Waiting sideWaiting() {
        return sideCpu == loadCpu ? Waiting.SLEEP : Waiting.POLL;
    }

    /** A report's line on its data and its rounds. */
    String describe(Dataset data, Rounds defaults) {
        return "%,d keys of %d bytes, values of %,d bytes, %d connections; medians of %s.\n"
                .formatted(data.keys(), Dataset.KEY_BYTES, data.valueBytes(), connections, rounds(defaults));
    }

    List<Scenario> scenarios(List<Integer> atDepths) {
        return workloads.stream()
                .flatMap(workload -> atDepths.stream().map(depth -> new Scenario(workload, depth)))
                .distinct()
                .toList();
    }

    private static void require(boolean holds, String message) {
        if (!holds) {
            throw new IllegalArgumentException(message);
        }
    }
}
