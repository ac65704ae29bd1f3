package io.kermes.dataplane.cluster.failover;

import io.kermes.dataplane.cluster.state.Liveness;
import io.kermes.dataplane.cluster.state.Node;
import io.kermes.dataplane.cluster.state.NodeId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds a primary that has lost all its replicas, if this node is the one that the cluster can best spare for it. */
final class Orphans {
    /** After a failover the other replicas need time to find the winner. */
    private static final long PATIENCE_MS = 5000;

    private final Seat seat;

    /** For each shard that has had a working replica, when that was last so. One that never had any wants none. */
    private final Map<NodeId, Long> coveredMs = new HashMap<>();

    Orphans(Seat seat) {
        this.seat = seat;
    }

    @Nullable
    Node toAdopt() {
        Map<Node, List<Node>> working = workingReplicas();
        coveredMs
                .keySet()
                .retainAll(seat.state().nodes().stream().map(Node::shardId).collect(Collectors.toSet()));
        working.keySet().forEach(primary -> coveredMs.put(primary.shardId(), seat.nowMs()));
        if (!seat.store().options().migrates() || !seat.health().isOk() || seat.isLoading() || !isSpare(working)) {
            return null;
        }
        return seat.state().nodes().stream()
                .filter(node -> node.isVoter() && node.liveness() == Liveness.UP)
                .filter(node -> seat.nowMs() - coveredMs.getOrDefault(node.shardId(), seat.nowMs()) > PATIENCE_MS)
                .findFirst()
                .orElse(null);
    }

    private Map<Node, List<Node>> workingReplicas() {
        Map<Node, List<Node>> working = new HashMap<>();
        for (Node node : seat.state().nodes()) {
            Node primary = seat.state().primaryOf(node);
            if (primary != null && node.liveness() == Liveness.UP) {
                working.computeIfAbsent(primary, _ -> new ArrayList<>()).add(node);
            }
        }
        return working;
    }

    /** Every node picks the same one: the least id among the replicas of the primaries that have most. */
    private boolean isSpare(Map<Node, List<Node>> working) {
        int most = working.values().stream().mapToInt(List::size).max().orElse(0);
        return most > Math.max(seat.store().options().migrationBarrier(), 1)
                && working.values().stream()
                        .filter(replicas -> replicas.size() == most)
                        .flatMap(List::stream)
                        .min(Comparator.comparing(Node::id))
                        .orElseThrow()
                        .equals(seat.myself());
    }
}
