package io.kermes.e2e.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** A cluster of three shards, with a replica each. The first shard is the one that fails over. */
public final class ClusterDeployment extends Deployment {
    public static final int SLOTS = 16_384;

    private static final int SHARDS = 3;

    private final Supplier<Launch> node;
    private final Duration nodeTimeout;
    /** Each shard's first primary, and then its replica. */
    private final List<Server> nodes = new ArrayList<>();

    public ClusterDeployment(Supplier<Launch> node, Duration nodeTimeout) {
        this.node = node;
        this.nodeTimeout = nodeTimeout;
    }

    @Override
    public void form() {
        while (nodes.size() < 2 * SHARDS) {
            nodes.add(startNode(
                    node.get().with("cluster-enabled", "yes").with("cluster-node-timeout", nodeTimeout.toMillis())));
            nodes.getLast().call("CLUSTER", "SET-CONFIG-EPOCH", nodes.size());
        }
        for (int shard = 0; shard < SHARDS; shard++) {
            nodes.get(2 * shard)
                    .call("CLUSTER", "ADDSLOTSRANGE", shard * SLOTS / SHARDS, (shard + 1) * SLOTS / SHARDS - 1);
        }
        nodes.stream().skip(1).forEach(other -> primary().call("CLUSTER", "MEET", Server.HOST, other.port()));
        for (int shard = 0; shard < SHARDS; shard++) {
            replicate(nodes.get(2 * shard + 1), nodes.get(2 * shard));
        }
        awaitHealth();
    }

    @Override
    public List<Server> seeds() {
        return List.copyOf(nodes);
    }

    @Override
    public boolean announcesPromotion() {
        return replication(replica(), "role").equals("master");
    }

    @Override
    public Reply handOver() {
        return replica().call("CLUSTER", "FAILOVER");
    }

    @Override
    void rejoin() {
        // Its nodes.conf leads it to the others, who tell it its role.
    }

    @Override
    void assertAgreement() {
        String following = "slave " + id(primary());
        assertThat(nodes).allSatisfy(member -> {
            assertThat(member.call("CLUSTER", "INFO").text()).contains("cluster_state:ok");
            String view = member.call("CLUSTER", "NODES").text();
            assertThat(view).contains(following).doesNotContain("fail", "handshake", "disconnected");
            assertThat(view.lines())
                    .hasSameSizeAs(nodes)
                    .filteredOn(line -> line.contains("slave"))
                    .hasSize(SHARDS);
        });
    }

    /** The command is refused until gossip has brought word of the primary. */
    private static void replicate(Server replica, Server primary) {
        eventually()
                .untilAsserted(() -> assertThat(replica.call("CLUSTER", "REPLICATE", id(primary)))
                        .isEqualTo(Reply.OK));
        awaitLink(replica);
    }

    private static String id(Server member) {
        return member.call("CLUSTER", "MYID").text();
    }
}
