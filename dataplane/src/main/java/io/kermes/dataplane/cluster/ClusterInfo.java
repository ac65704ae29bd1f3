package io.kermes.dataplane.cluster;

import io.kermes.dataplane.cluster.bus.BusStats;
import io.kermes.dataplane.cluster.state.ClusterState;
import io.kermes.dataplane.cluster.state.Liveness;
import io.kermes.dataplane.cluster.state.Node;
import io.kermes.dataplane.cluster.wire.MessageType;
import java.util.Map;

/** The text of CLUSTER INFO. */
final class ClusterInfo {
    private final StringBuilder text = new StringBuilder();

    private ClusterInfo() {}

    static String of(Cluster cluster) {
        ClusterState state = cluster.state;
        BusStats stats = cluster.bus.stats();
        ClusterInfo info = new ClusterInfo();
        info.add("cluster_state", cluster.health.isOk() ? "ok" : "fail");
        info.add(
                "cluster_slots_assigned",
                state.nodes().stream().mapToInt(Node::slotCount).sum());
        info.add("cluster_slots_ok", cluster.health.slotsOn(Liveness.UP));
        info.add("cluster_slots_pfail", cluster.health.slotsOn(Liveness.SUSPECTED));
        info.add("cluster_slots_fail", cluster.health.slotsOn(Liveness.FAILED));
        info.add("cluster_known_nodes", cluster.bus.membership().peers().size() + 1);
        info.add("cluster_size", state.voters());
        info.add("cluster_current_epoch", state.currentEpoch());
        info.add("cluster_my_epoch", state.shardPrimary().configEpoch());
        info.addMessages(stats.sent(), "sent");
        info.addMessages(stats.received(), "received");
        info.add("total_cluster_links_buffer_limit_exceeded", stats.overflowedLinks());
        return info.text.toString();
    }

    private void addMessages(Map<MessageType, Long> counts, String direction) {
        counts.forEach((type, count) -> add("cluster_stats_messages_" + type.label() + "_" + direction, count));
        add(
                "cluster_stats_messages_" + direction,
                counts.values().stream().mapToLong(Long::longValue).sum());
    }

    private void add(String name, Object value) {
        text.append(name).append(':').append(value).append("\r\n");
    }
}
