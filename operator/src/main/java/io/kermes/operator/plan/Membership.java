package io.kermes.operator.plan;

import io.kermes.operator.topology.Address;
import io.kermes.operator.topology.Node;
import io.kermes.operator.topology.Peer;
import io.kermes.operator.topology.Shard;
import io.kermes.operator.topology.Slots;
import io.kermes.operator.topology.Topology;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Makes every node know the others and none that is gone, and follow its own shard's primary. */
record Membership(Topology topology) {
    /** Gossip spreads the rest. */
    private static final int MAX_MEETS_PER_NODE = 8;

    /**
     * A node is written in its shard's ledger before it joins. So one that no ledger names was succeeded in its pod,
     * or its shard was deleted. As Kubernetes can be forced to replace a pod that still runs, a node that owns slots
     * must also be out of the others' reach.
     */
    Stream<Step> forget() {
        Set<String> members = topology.shards().stream()
                .flatMap(shard -> shard.ledger().nodeIds().values().stream())
                .collect(Collectors.toSet());
        return topology.nodes().stream()
                .flatMap(node -> node.peers().stream())
                .filter(peer -> !peer.inHandshake() && !members.contains(peer.id()))
                .map(Peer::id)
                .distinct()
                .filter(id -> servesNobody(id) && !mayBeSucceeded(id))
                .map(id -> new ClusterStep.ForgetNode(id, knowing(id)));
    }

    /**
     * A full sync costs a node its data, so it is never made to follow one of an earlier term. A primary with a roster
     * syncs nobody until it is proved, and needs its replicas for that.
     */
    Stream<Step> attach(Shard shard) {
        Node primary = shard.node();
        // A sync would give an emptied primary a term, and end its wait for the silent replica that has the keys.
        boolean mustWait = !primary.isAppointed() && !primary.slots().isEmpty() && !shard.allAnswer();
        return shard.members().stream()
                .filter(member -> !mustWait
                        && !shard.isLost()
                        && member.isUp()
                        && !shard.isPrimary(member)
                        && member.ordinal() < shard.size())
                .filter(member -> {
                    Node node = member.node();
                    boolean losesNothing = node.keyCount() == 0
                            || (node.isReplica()
                                    && (shard.ledger().slots().isEmpty()
                                            || primary.consensus().hasRoster()
                                            || (primary.isAppointed()
                                                    && primary.replication().term()
                                                            >= node.replication()
                                                                    .term())));
                    return !node.follows(primary)
                            && node.slots().isEmpty()
                            && losesNothing
                            && node.peer(primary.id())
                                    .filter(peer -> !peer.isReplica())
                                    .isPresent();
                })
                .map(member ->
                        new ShardStep.AttachReplica(member, shard.primary().orElseThrow()));
    }

    Optional<Step> meet() {
        List<Node> nodes = topology.nodes();
        Map<Node, List<Address>> strangersByNode = new LinkedHashMap<>();
        for (Node node : nodes) {
            List<Address> strangers = nodes.stream()
                    .filter(other -> needsIntroduction(node, other))
                    .map(Node::address)
                    .limit(MAX_MEETS_PER_NODE)
                    .toList();
            if (!strangers.isEmpty()) {
                strangersByNode.put(node, strangers);
            }
        }
        return strangersByNode.isEmpty() ? Optional.empty() : Optional.of(new ClusterStep.MeetNodes(strangersByNode));
    }

    private boolean servesNobody(String id) {
        return topology.nodes().stream()
                .flatMap(node -> node.peer(id).stream())
                .allMatch(peer -> peer.slots().isEmpty() || peer.isUnreachable());
    }

    /** An election needs the voters to know the dead primary, and a replica cannot forget its own. */
    private boolean mayBeSucceeded(String id) {
        Slots credited = Slots.union(topology.nodes().stream()
                .map(node -> node.slotsOf(peer -> peer.id().equals(id))));
        return topology.nodes().stream().anyMatch(node -> id.equals(node.primaryId()))
                || topology.silent().stream()
                        .anyMatch(
                                shard -> !credited.minus(shard.ledger().slots()).equals(credited));
    }

    private List<Node> knowing(String id) {
        return topology.nodes().stream()
                .filter(node -> node.peer(id).isPresent())
                .toList();
    }

    private static boolean needsIntroduction(Node node, Node other) {
        return !node.id().equals(other.id())
                && node.peer(other.id())
                        .filter(peer -> peer.address().equals(other.address()))
                        .isEmpty()
                && node.peers().stream()
                        .noneMatch(peer -> peer.address().equals(other.address()) && peer.inHandshake());
    }
}
