package io.kermes.e2e.kubernetes;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.regex.Pattern;

/** The RedisCluster of crds/examples, with a client pod beside it. */
record ExampleCluster(Installation installation, ClientPod client) {
    static final String NAME = "demo";
    static final int SHARDS = 3;

    private static final int SLOTS = 16_384;
    private static final Pattern SLOTS_OF_PRIMARY = Pattern.compile("keys \\| ([1-9]\\d*) slots \\|");

    static ExampleCluster start(Kubectl kubectl) {
        Installation installation = new Installation(kubectl, Kind.CLUSTER, NAME);
        kubectl.run("apply", "--filename", "../../crds/examples/rediscluster.yaml");
        installation.awaitSettled();
        return new ExampleCluster(installation, ClientPod.start(kubectl, NAME));
    }

    /** Sends each line through {@code redis-cli -c}, and gives the replies. */
    List<String> send(String commands) {
        return client.redisCli(commands, "-c", "-h", NAME)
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

    /** A drained shard that has yet to leave does not count. */
    void assertHealthyAndBalanced(int shards) {
        String report = client.redisCli("", "--cluster", "check", NAME + ":6379");
        assertThat(report)
                .contains("All nodes agree", "All 16384 slots covered")
                .doesNotContain("Could not connect");
        assertThat(SLOTS_OF_PRIMARY.matcher(report).results().map(match -> Integer.parseInt(match.group(1))))
                .as(report)
                .hasSize(shards)
                .allSatisfy(slots -> assertThat(slots).isBetween(SLOTS / shards, Math.ceilDiv(SLOTS, shards)));
    }
}
