package io.kermes.dataplane.cluster.migration;

import io.kermes.dataplane.cluster.state.ClusterState;
import io.kermes.dataplane.cluster.state.Liveness;
import io.kermes.dataplane.cluster.state.Node;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Whom to ask about an offer whose answer was lost, and who has said no. */
final class Inquiry {
    private final ClusterState state;
    private final BooleanSupplier asksPrimaryAlone;
    private final Set<Node> declined = new HashSet<>();

    /** {@code asksPrimaryAlone} is for replicated durability, where a primary answers for a majority or not at all. */
    Inquiry(ClusterState state, BooleanSupplier asksPrimaryAlone) {
        this.state = state;
        this.asksPrimaryAlone = asksPrimaryAlone;
    }

    /** Null once all have declined. Primaries come first. */
    @Nullable
    Node next(Node target) {
        if (asksPrimaryAlone.getAsBoolean()) {
            return declined.isEmpty() ? primaryOf(target) : null;
        }
        return witnesses(target).stream()
                .filter(node -> !declined.contains(node))
                .min(Comparator.comparing(Node::isReplica))
                .orElse(null);
    }

    void onDeclined(Node witness) {
        declined.add(witness);
    }

    /** Whether the target's shard can answer without it. */
    boolean outlives(Node target) {
        return asksPrimaryAlone.getAsBoolean() && state.nodes().stream().anyMatch(node -> node.sharesShardWith(target));
    }

    private Node primaryOf(Node target) {
        return state.nodes().stream()
                .filter(node -> node.sharesShardWith(target) && !node.isReplica())
                .max(Comparator.comparing((Node node) -> node.liveness() == Liveness.UP)
                        .thenComparingLong(Node::configEpoch))
                .orElse(target);
    }

    /** The target speaks for itself while it leads its shard. After that, so does each member that could succeed it. */
    private List<Node> witnesses(Node target) {
        List<Node> members = state.nodes().stream()
                .filter(node -> node.sharesShardWith(target) && node.liveness() != Liveness.FAILED)
                .toList();
        List<Node> primaries =
                members.stream().filter(node -> !node.isReplica()).toList();
        return members.isEmpty() || primaries.equals(List.of(target)) ? List.of(target) : members;
    }
}
