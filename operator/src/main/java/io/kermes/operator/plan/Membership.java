package io.kermes.operator.plan;

import io.kermes.operator.topology.Address;
import io.kermes.operator.topology.Node;
import io.kermes.operator.topology.Peer;
import io.kermes.operator.topology.Topology;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Makes every node know the others, and none that is gone. */
record Membership(Topology topology) {
    /** Gossip spreads the rest. */
    private static final int MAX_MEETS_PER_NODE = 8;

    Optional<Step> replaceNode() {
        return topology.answering().stream()
                .filter(shard -> shard.ledger().nodeId() != null
                        && !shard.node().id().equals(shard.ledger().nodeId()))
                .findFirst()
                .map(Step.ReplaceNode::new);
    }

    /**
     * A node is written in its shard's ledger before it joins. So one that no ledger names was succeeded in its pod,
     * or its shard was deleted. As Kubernetes can be forced to replace a pod that still runs, a node that owns slots
     * must also be out of the others' reach.
     */
    Optional<Step> forget() {
        Set<String> members = topology.shards().stream()
                .flatMap(shard -> Stream.ofNullable(shard.ledger().nodeId()))
                .collect(Collectors.toSet());
        return topology.nodes().stream()
                .flatMap(node -> node.peers().stream())
                .filter(peer -> !peer.inHandshake() && !members.contains(peer.id()))
                .map(Peer::id)
                .distinct()
                .filter(this::servesNobody)
                .findFirst()
                .map(id -> new Step.ForgetNode(id, knowing(id)));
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
        return strangersByNode.isEmpty() ? Optional.empty() : Optional.of(new Step.MeetNodes(strangersByNode));
    }

    private boolean servesNobody(String id) {
        return topology.nodes().stream()
                .flatMap(node -> node.peer(id).stream())
                .allMatch(peer -> peer.slots().isEmpty() || peer.isUnreachable());
    }

    private List<Node> knowing(String id) {
        return topology.nodes().stream()
                .filter(node -> node.peer(id).isPresent())
                .toList();
    }

    private static boolean needsIntroduction(Node node, Node other) {
        return !node.id().equals(other.id())
                && node.peers().stream()
                        .filter(peer -> peer.address().equals(other.address()))
                        .noneMatch(peer -> peer.inHandshake() || peer.id().equals(other.id()));
    }
}
