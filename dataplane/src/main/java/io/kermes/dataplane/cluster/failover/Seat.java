package io.kermes.dataplane.cluster.failover;

import io.kermes.dataplane.cluster.bus.Courier;
import io.kermes.dataplane.cluster.state.ClusterState;
import io.kermes.dataplane.cluster.state.Environment;
import io.kermes.dataplane.cluster.state.Health;
import io.kermes.dataplane.cluster.state.Liveness;
import io.kermes.dataplane.cluster.state.Node;
import io.kermes.dataplane.cluster.state.StateSaver;
import io.kermes.dataplane.replication.protocol.Follower;
import io.kermes.dataplane.replication.quorum.Quorum;
import java.util.Comparator;
import java.util.List;

/** The node on which failovers run. */
public record Seat(
        ClusterState state, StateSaver saver, Health health, Courier courier, Environment environment, Store store) {
    /** The order in which replicas deserve to take over. */
    static final Comparator<Node> BEST_FIRST =
            Comparator.comparingLong(Node::replicationOffset).reversed().thenComparing(Node::id);

    Node myself() {
        return state.myself();
    }

    Quorum quorum() {
        return store.replicator().quorum();
    }

    long nowMs() {
        return environment.nowMs();
    }

    /** Whether the data is some state of the shard's. In the middle of a load it is not. */
    boolean hasData() {
        return store.replicator().history().term() > 0;
    }

    boolean isLoading() {
        return store.replicator().follower().state() == Follower.State.LOADING;
    }

    boolean isStreaming() {
        return store.replicator().follower().state() == Follower.State.STREAMING;
    }

    long offset() {
        return store.replicator().history().offset();
    }

    /** Peers read zero as a replica with nothing, so one that has synced at the very start of a stream says one. */
    void refreshOffset() {
        long ofReplica = hasData() ? Math.max(offset(), 1) : 0;
        myself().setReplicationOffset(myself().isReplica() ? ofReplica : offset());
    }

    /** The replicas of the primary that could take over by themselves, best first. */
    List<Node> heirsOf(Node primary) {
        return state.replicasOf(primary).stream()
                .filter(node -> node.liveness() == Liveness.UP && node.mayFailOver() && node.replicationOffset() > 0)
                .sorted(BEST_FIRST)
                .toList();
    }
}
