package io.kermes.e2e.kubernetes;

import static io.kermes.e2e.kubernetes.Waits.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Whether an installation is whole. The status lags behind a failure, so the servers are asked too. */
record Health(Installation installation, ClientPod client) {
    void await() {
        eventually("the installation is whole").untilAsserted(this::assertWhole);
    }

    private void assertWhole() {
        installation.assertSettled();
        List<Pod> pods = installation.pods();
        assertThat(pods).allMatch(Pod::ready, "ready");
        List<Pod> dataPods = pods.stream().filter(pod -> !pod.isSentinel()).toList();
        int copies = installation.replicasPerShard() + 1;
        Map<Pod, Reply> replication = client.askEach(dataPods, "INFO replication");
        dataPods.stream()
                .collect(Collectors.groupingBy(Pod::shard))
                .values()
                .forEach(shard -> assertReplicating(shard, copies, replication));
        switch (installation.kind()) {
            case CLUSTER -> assertNodesAgree(dataPods, copies);
            case SENTINEL ->
                assertSentinelsAgree(pods.stream().filter(Pod::isSentinel).toList(), primaryOf(dataPods));
        }
    }

    private static void assertReplicating(List<Pod> shard, int copies, Map<Pod, Reply> replication) {
        assertThat(shard).hasSize(copies);
        Pod primary = primaryOf(shard);
        for (Pod pod : shard) {
            Reply info = replication.get(pod);
            if (pod.isPrimary()) {
                assertThat(info.text()).as(pod.name()).contains("role:master");
                assertThat(info.field("connected_slaves"))
                        .as("replicas of %s", pod.name())
                        .isEqualTo(String.valueOf(copies - 1));
            } else {
                assertThat(pod.role()).as("label of %s", pod.name()).isEqualTo("replica");
                assertThat(info.text()).as(pod.name()).contains("master_link_status:up");
                assertThat(info.field("master_host"))
                        .as("primary of %s", pod.name())
                        .isEqualTo(primary.ip());
            }
        }
    }

    private void assertNodesAgree(List<Pod> nodes, int copies) {
        assertThat(nodes).hasSize(copies * Integer.parseInt(installation.get("{.spec.shards}")));
        client.askEach(nodes, "CLUSTER INFO").forEach((pod, info) -> {
            assertThat(info.text()).as(pod.name()).contains("cluster_state:ok", "cluster_slots_ok:16384");
            assertThat(info.field("cluster_known_nodes"))
                    .as("nodes known to %s", pod.name())
                    .isEqualTo(String.valueOf(nodes.size()));
        });
    }

    private void assertSentinelsAgree(List<Pod> sentinels, Pod primary) {
        assertThat(sentinels).hasSize(Integer.parseInt(installation.get("{.spec.sentinels}")));
        assertThat(installation.get("{.status.primary}")).isEqualTo(primary.name());
        client.askEach(sentinels, "SENTINEL MASTER " + installation.name()).forEach((pod, view) -> {
            assertThat(view.entry("ip")).as("primary known to %s", pod.name()).isEqualTo(primary.ip());
            assertThat(view.entry("num-other-sentinels"))
                    .as("sentinels known to %s", pod.name())
                    .isEqualTo(String.valueOf(sentinels.size() - 1));
        });
    }

    private static Pod primaryOf(List<Pod> shard) {
        List<Pod> primaries = shard.stream().filter(Pod::isPrimary).toList();
        assertThat(primaries).as("primaries among %s", shard).hasSize(1);
        return primaries.getFirst();
    }
}
