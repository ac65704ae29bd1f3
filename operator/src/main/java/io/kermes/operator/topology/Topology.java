package io.kermes.operator.topology;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * One observation of a cluster. Its parts were read at slightly different times.
 *
 * @param shards in the order of their indexes
 * @param terminating the indexes of shards whose StatefulSets are being deleted
 */
public record Topology(List<Shard> shards, Set<Integer> terminating) {
    public List<Shard> answering() {
        return shards.stream().filter(shard -> !shard.isSilent()).toList();
    }

    public List<Shard> silent() {
        return shards.stream().filter(Shard::isSilent).toList();
    }

    public List<Node> nodes() {
        return shards.stream().flatMap(shard -> shard.primary().stream()).toList();
    }

    public boolean isMigrating() {
        return nodes().stream().anyMatch(Node::isMigrating);
    }

    /** Whether a client that starts at the Service is led to an answering node for every slot. */
    public boolean servesEverySlot() {
        Set<String> answering = nodes().stream().map(Node::id).collect(Collectors.toSet());
        List<Shard> visited = answering().stream()
                .filter(shard -> shard.isInService() || !shard.slots().isEmpty())
                .toList();
        return visited.stream().anyMatch(Shard::isInService)
                && visited.stream()
                        .map(Shard::node)
                        .allMatch(node -> node.clusterOk()
                                && node.slotsOf(peer -> answering.contains(peer.id()))
                                        .equals(Slots.ALL));
    }
}
