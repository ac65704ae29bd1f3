package io.kermes.dataplane.cluster.wire;

import io.kermes.dataplane.cluster.state.Address;
import io.kermes.dataplane.cluster.state.Liveness;
import io.kermes.dataplane.cluster.state.NodeId;

/** A gossip entry: what the sender knows of a third node. */
public record Rumor(
        NodeId id, Address address, boolean replica, Liveness liveness, long pingSentSeconds, long pongSeconds) {}
