package io.kermes.operator.plan;

import io.kermes.operator.topology.Member;
import io.kermes.operator.topology.Node;
import io.kermes.operator.topology.Peer;
import io.kermes.operator.topology.Shard;
import io.kermes.operator.topology.Slots;
import io.kermes.operator.topology.Topology;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;

/** Decides whether the cluster is whole and at rest, so that a redirect from any node leads to one that serves. */
record Agreement(Goal goal, Topology topology) {
    /** What to wait for, if anything. */
    Optional<Step> obstacle() {
        Optional<String> flaw = topology.shards().stream()
                .flatMap(shard -> new Seating(goal, shard).flaw().stream())
                .findFirst();
        if (flaw.isPresent()) {
            return waitFor("WaitingForPods", flaw.get());
        }
        if (!topology.terminating().isEmpty()) {
            return waitFor("RemoveShard", "Shards " + new TreeSet<>(topology.terminating()) + " are terminating");
        }
        if (topology.isMigrating()) {
            return waitFor("MoveSlots", "A slot migration is running");
        }
        int nodeCount = topology.nodes().size();
        return topology.shards().stream()
                .flatMap(shard -> shard.members().stream())
                .flatMap(
                        member -> dissent(member.node(), nodeCount).map(what -> member.podName() + " " + what).stream())
                .findFirst()
                .or(this::epochCollision)
                .flatMap(message -> waitFor("WaitingForAgreement", message));
    }

    private Optional<String> dissent(Node node, int nodeCount) {

        for (Shard shard : topology.shards()) {
            for (Member<Node> member : shard.members()) {
                Peer peer = node.peer(member.node().id()).orElse(null);
                if (peer == null || peer.isUnreachable()) {
                    return Optional.of("does not reach " + member.podName());
                }
                boolean isCurrent = shard.isPrimary(member)
                        ? !peer.isReplica()
                                && peer.slots().equals(shard.slots())
                                && peer.configEpoch() == shard.node().configEpoch()
                        : shard.node().id().equals(peer.primaryId());
                if (!isCurrent) {
                    return Optional.of("has not heard the latest from " + member.podName());
                }
            }
        }
        if (node.peers().size() > nodeCount) {
            return Optional.of("knows a node that belongs to no shard");
        }
        boolean serving = node.cluster().ok() && node.slotsOf(peer -> true).equals(Slots.ALL);
        return serving ? Optional.empty() : Optional.of("does not yet see every slot served");
    }

    /** Nodes settle a collision by raising an epoch, which during a move could win the slots back for the source. */
    private Optional<String> epochCollision() {
        List<Node> nodes = topology.shards().stream().map(Shard::node).toList();
        boolean distinct = nodes.stream().map(Node::configEpoch).distinct().count() == nodes.size();
        return distinct ? Optional.empty() : Optional.of("Two nodes have the same config epoch");
    }

    private static Optional<Step> waitFor(String reason, String message) {
        return Optional.of(new Step.Wait(reason, message));
    }
}
