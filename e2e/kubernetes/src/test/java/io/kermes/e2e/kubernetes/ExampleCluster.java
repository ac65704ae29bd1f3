package io.kermes.e2e.kubernetes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.awaitility.core.ConditionFactory;

/** The RedisCluster of crds/examples, with a client pod beside it. */
final class ExampleCluster {
    static final String NAME = "demo";
    static final int SHARDS = 3;

    private static final String RESOURCE = "rediscluster/" + NAME;
    private static final int SLOTS = 16_384;
    private static final Pattern SLOTS_OF_PRIMARY = Pattern.compile("keys \\| (\\d+) slots \\|");

    private final Kubectl kubectl;

    private ExampleCluster(Kubectl kubectl) {
        this.kubectl = kubectl;
    }

    static ExampleCluster start(Kubectl kubectl) {
        ExampleCluster cluster = new ExampleCluster(kubectl);
        kubectl.run("apply", "--filename", "../../crds/examples/rediscluster.yaml");
        cluster.awaitSettled();
        kubectl.run("apply", "--filename", "client.yaml");
        kubectl.run("wait", "--for", "condition=Ready", "pod/client", "--timeout", "2m");
        return cluster;
    }

    static ConditionFactory eventually(String what) {
        return await(what)
                .atMost(Duration.ofMinutes(5))
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofSeconds(1));
    }

    void scale(int shards) {
        kubectl.run("scale", RESOURCE, "--replicas", String.valueOf(shards));
    }

    boolean isSettled() {
        String state = kubectl.get(
                RESOURCE,
                "{.metadata.generation} {.status.observedGeneration}"
                        + " {.status.conditions[?(@.type=='Ready')].status}"
                        + " {.status.conditions[?(@.type=='Progressing')].status}");
        return state.matches("(\\d+) \\1 True False");
    }

    void awaitSettled() {
        eventually("the cluster is Ready and not Progressing").until(this::isSettled);
    }

    List<String> pods() {
        return kubectl.run("get", "pods", "--selector", "app.kubernetes.io/instance=" + NAME, "--output", "name")
                .lines()
                .toList();
    }

    /** Sends each line through {@code redis-cli -c}, and gives the replies. */
    List<String> send(String commands) {
        return redisCli(commands, "-c", "-h", NAME)
                .lines()
                .filter(line -> !line.startsWith("-> Redirected"))
                .toList();
    }

    /** Each primary's id and slots, as one node sees them. */
    List<String> slotOwners() {
        return send("CLUSTER NODES").stream()
                .map(line -> List.of(line.split(" ", -1)))
                .filter(fields -> fields.size() > 8)
                .map(fields -> fields.getFirst() + fields.subList(8, fields.size()))
                .sorted()
                .toList();
    }

    void assertHealthyAndBalanced(int shards) {
        String report = redisCli("", "--cluster", "check", NAME + ":6379");
        assertThat(report)
                .contains("All nodes agree", "All 16384 slots covered")
                .doesNotContain("Could not connect");
        assertThat(SLOTS_OF_PRIMARY.matcher(report).results().map(match -> Integer.parseInt(match.group(1))))
                .as(report)
                .hasSize(shards)
                .allSatisfy(slots -> assertThat(slots).isBetween(SLOTS / shards, Math.ceilDiv(SLOTS, shards)));
    }

    private String redisCli(String input, String... arguments) {
        Stream<String> exec = Stream.of("exec", "--stdin", "client", "--", "redis-cli");
        return kubectl.attempt(input, Stream.concat(exec, Stream.of(arguments)).toArray(String[]::new))
                .outputOfSuccess();
    }
}
