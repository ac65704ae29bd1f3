package io.kermes.dataplane.cluster.wire;

import io.kermes.dataplane.cluster.state.Address;
import io.kermes.dataplane.cluster.state.Claim;
import io.kermes.dataplane.cluster.state.NodeId;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What every message says of its sender.
 *
 * @param address its IP is empty unless the sender announces one
 * @param claim for a replica, its primary's
 * @param installation a digest of the sender's installation id, or zero
 */
public record Header(
        NodeId sender,
        Address address,
        long currentEpoch,
        Claim claim,
        boolean replica,
        @Nullable NodeId primary,
        long replicationOffset,
        boolean clusterOk,
        boolean readsExtensions,
        Set<Cue> cues,
        long installation) {}
