package io.kermes.dataplane.cluster.wire;

import io.kermes.dataplane.cluster.state.Node;
import io.kermes.dataplane.cluster.state.NodeId;

/** Optional facts at the end of a heartbeat. */
public sealed interface Extension {
    record Hostname(String name) implements Extension {
        public Hostname {
            Node.checkHostname(name);
        }
    }

    record Forgotten(NodeId id, long banSeconds) implements Extension {}

    record Shard(NodeId id) implements Extension {}
}
