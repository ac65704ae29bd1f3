package io.kermes.e2e.server.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertAll;

import io.kermes.e2e.harness.Client;
import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.Server;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.awaitility.core.ConditionFactory;

/** Server processes joined in one cluster. Node {@code i} of {@code n} starts with the i-th n-th of the slots. */
public final class LocalCluster implements AutoCloseable {
    static final int SLOTS = 16_384;

    private final List<Server> nodes = new ArrayList<>();

    static Launch clustered(Launch launch) {
        return launch.with("cluster-enabled", "yes")
                .with("cluster-node-timeout", 5000)
                .with("cluster-allow-replica-migration", "no");
    }

    static ConditionFactory eventually() {
        return await().pollInSameThread().pollInterval(Duration.ofMillis(25)).atMost(Duration.ofSeconds(60));
    }

    public static String id(Server node) {
        return node.call("CLUSTER", "MYID").text();
    }

    static String info(Server node, String field) {
        try (Client client = node.connect()) {
            return client.fields("CLUSTER", "INFO").get(field);
        }
    }

    /** The id of the slot's owner as the node sees it, or "none". */
    public static String ownerSeenBy(Server node, int slot) {
        return node.call("CLUSTER", "SLOTS").items().stream()
                .map(Reply::items)
                .filter(range ->
                        range.get(0).asLong() <= slot && slot <= range.get(1).asLong())
                .map(range -> range.get(2).items().get(2).text())
                .findAny()
                .orElse("none");
    }

    public static void migrate(Server source, int first, int last, Server target) {
        assertThat(source.call("CLUSTER", "MIGRATESLOTS", "SLOTSRANGE", first, last, "NODE", id(target)))
                .isEqualTo(Reply.OK);
    }

    /** Waits for the node's newest migration to be in the state, and returns its message. */
    public static String awaitMigration(Server node, String state) {
        eventually().untilAsserted(() -> assertThat(newestMigration(node)).containsEntry("state", Reply.bulk(state)));
        return newestMigration(node).get("message").text();
    }

    static Map<String, Reply> newestMigration(Server node) {
        return node.call("CLUSTER", "GETSLOTMIGRATIONS").items().stream()
                .findFirst()
                .map(Reply::asMap)
                .orElse(Map.of());
    }

    public Server start(Launch launch) {
        nodes.add(clustered(launch).start());
        return nodes.getLast();
    }

    /** Starts a node that replicates the primary, and waits until it has the data and every node knows its role. */
    public Server addReplica(Launch launch, Server primary) {
        Server replica = start(launch);
        replica.call("CLUSTER", "MEET", Server.HOST, primary.port());
        eventually()
                .until(() -> replica.call("CLUSTER", "REPLICATE", id(primary)).equals(Reply.OK));
        awaitFollowing(replica, primary);
        awaitAgreement(nodes);
        awaitAcquaintance();
        return replica;
    }

    /** Agreement does not show this, as Redis leaves a replica that has had no write out of its slot map. */
    private void awaitAcquaintance() {
        List<String> ids = nodes.stream().map(LocalCluster::id).toList();
        eventually()
                .untilAsserted(() -> assertThat(nodes)
                        .allSatisfy(node ->
                                assertThat(node.call("CLUSTER", "NODES").text()).contains(ids)));
    }

    static void awaitFollowing(Server node, Server leader) {
        eventually().untilAsserted(() -> {
            try (Client client = node.connect()) {
                assertThat(client.fields("INFO", "replication"))
                        .containsEntry("master_port", Integer.toString(leader.port()))
                        .containsEntry("master_link_status", "up");
            }
        });
    }

    public void form() {
        for (int index = 0; index < nodes.size(); index++) {
            Server node = nodes.get(index);
            node.call("CLUSTER", "ADDSLOTSRANGE", index * SLOTS / nodes.size(), (index + 1) * SLOTS / nodes.size() - 1);
            node.call("CLUSTER", "MEET", Server.HOST, nodes.getFirst().port());
        }
        awaitAgreement(nodes);
    }

    public static void awaitAgreement(List<Server> members) {
        eventually().untilAsserted(() -> {
            assertThat(members)
                    .allSatisfy(node -> assertThat(info(node, "cluster_state")).isEqualTo("ok"));
            assertThat(members.stream().map(LocalCluster::slotMap).distinct()).hasSize(1);
        });
    }

    /** Each node lists ranges, and a primary's replicas, in an order of its own. */
    private static Set<List<Object>> slotMap(Server node) {
        return node.call("CLUSTER", "SLOTS").items().stream()
                .map(Reply::items)
                .map(range -> List.<Object>of(range.subList(0, 3), Set.copyOf(range.subList(3, range.size()))))
                .collect(Collectors.toSet());
    }

    @Override
    public void close() {
        assertAll(nodes.stream().map(node -> node::close));
    }
}
