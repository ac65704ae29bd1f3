package io.kermes.e2e.chaos;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;

/** What it is to have recovered: all agree on one primary for each shard, and the shard's other copies follow it. */
final class Health {
    private final Cluster cluster;
    private List<Node> primaries = List.of();

    Health(Cluster cluster) {
        this.cluster = cluster;
    }

    /** Returns the primaries, in the order of their shards. */
    List<Node> await() {
        cluster.eventually("the cluster is healthy").untilAsserted(() -> {
            try {
                check();
            } catch (UncheckedIOException e) {
                throw new AssertionError(e.getMessage(), e);
            }
        });
        return primaries;
    }

    private void check() {
        List<View> views = cluster.nodes().stream().map(cluster::viewOf).toList();
        primaries = views.getFirst().primaries();
        assertThat(primaries).map(Node::shard).as("the shards with a primary").containsExactly(0, 1, 2);
        assertThat(views)
                .map(View::primaries)
                .as("the primaries that each node knows")
                .containsOnly(primaries);
        cluster.nodes().forEach(this::assertReplicates);
        assertThat(views)
                .map(view -> view.members().stream().filter(this::isInPlace).count())
                .as("how many nodes each one sees in their places")
                .containsOnly((long) cluster.nodes().size());
        for (Node node : cluster.nodes()) {
            assertThat(node.fields("CLUSTER", "INFO")).as("%s", node).containsEntry("cluster_state", "ok");
        }
    }

    private void assertReplicates(Node node) {
        Node primary = primaries.get(node.shard());
        Map<String, String> replication = node.fields("INFO", "replication");
        if (node.equals(primary)) {
            assertThat(replication).as("%s", node).matches(cluster.product()::isSettled, "settled");
            return;
        }
        if (!primary.server().host().equals(replication.get("master_host"))) {
            cluster.product().guide(node, primary);
        }
        assertThat(replication)
                .as("%s", node)
                .containsEntry("master_host", primary.server().host())
                .containsEntry("master_link_status", "up");
    }

    private boolean isInPlace(View.Member member) {
        Node primary = primaries.get(member.node().shard());
        return !member.isSuspected()
                && (member.node().equals(primary) || member.primaryId().equals(primary.id()));
    }
}
