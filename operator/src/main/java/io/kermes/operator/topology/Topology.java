package io.kermes.operator.topology;

import io.kermes.operator.manifest.Labels;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * One observation of a resource's servers. Its parts were read at slightly different times.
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

    public List<Member<Node>> members() {
        return shards.stream().flatMap(shard -> shard.members().stream()).toList();
    }

    /** Primaries and replicas alike. */
    public List<Node> nodes() {
        return members().stream().flatMap(member -> member.answer().stream()).toList();
    }

    public boolean isMigrating() {
        return nodes().stream().anyMatch(Node::isMigrating);
    }

    /** Whether a client that starts at a cluster's Service is led to an answering node for every slot. */
    public boolean servesEverySlot() {
        List<Member<Node>> owners = answering().stream()
                .filter(shard -> !shard.slots().isEmpty())
                .flatMap(shard -> shard.primary().stream())
                .toList();
        Set<String> ids = owners.stream().map(owner -> owner.node().id()).collect(Collectors.toSet());
        return owners.stream().anyMatch(Topology::takesClients)
                && owners.stream()
                        .map(Member::node)
                        .allMatch(node -> node.cluster().ok()
                                && node.slotsOf(peer -> ids.contains(peer.id())).equals(Slots.ALL));
    }

    /** Whether the Service of the primaries leads to it. */
    public static boolean takesClients(Member<Node> member) {
        return member.is(pod -> pod.ready() && pod.role().equals(Labels.PRIMARY));
    }
}
