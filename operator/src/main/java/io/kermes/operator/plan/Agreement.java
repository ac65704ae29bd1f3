package io.kermes.operator.plan;

import io.kermes.operator.topology.Node;
import io.kermes.operator.topology.Peer;
import io.kermes.operator.topology.Shard;
import io.kermes.operator.topology.Slots;
import io.kermes.operator.topology.Topology;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;

/** Decides whether the cluster is whole and at rest, so that a redirect from any node leads to one that serves. */
record Agreement(Topology topology) {
    /** What to wait for, if anything. */
    Optional<Step> obstacle() {
        if (!topology.silent().isEmpty()) {
            return waitFor(
                    "WaitingForPods",
                    "No answer from shards "
                            + topology.silent().stream().map(Shard::index).toList());
        }
        if (!topology.terminating().isEmpty()) {
            return waitFor("RemoveShard", "Shards " + new TreeSet<>(topology.terminating()) + " are terminating");
        }
        if (topology.isMigrating()) {
            return waitFor("MoveSlots", "A slot migration is running");
        }
        return topology.shards().stream()
                .flatMap(shard -> dissent(shard.node()).map(what -> "Shard " + shard.index() + " " + what).stream())
                .findFirst()
                .or(this::epochCollision)
                .flatMap(message -> waitFor("WaitingForAgreement", message));
    }

    private Optional<String> dissent(Node node) {
        for (Shard shard : topology.shards()) {
            Optional<Peer> peer = node.peer(shard.node().id());
            if (peer.isEmpty() || peer.get().isUnreachable()) {
                return Optional.of("does not reach shard " + shard.index());
            }
            if (!peer.get().slots().equals(shard.slots())
                    || peer.get().configEpoch() != shard.node().configEpoch()) {
                return Optional.of("has not heard the latest from shard " + shard.index());
            }
        }
        if (node.peers().size() > topology.shards().size()) {
            return Optional.of("knows a node that belongs to no shard");
        }
        boolean serving = node.clusterOk() && node.slotsOf(peer -> true).equals(Slots.ALL);
        return serving ? Optional.empty() : Optional.of("does not yet see every slot served");
    }

    /** Nodes settle a collision by raising an epoch, which during a move could win the slots back for the source. */
    private Optional<String> epochCollision() {
        List<Node> nodes = topology.nodes();
        boolean distinct = nodes.stream().map(Node::configEpoch).distinct().count() == nodes.size();
        return distinct ? Optional.empty() : Optional.of("Two nodes have the same config epoch");
    }

    private static Optional<Step> waitFor(String reason, String message) {
        return Optional.of(new Step.Wait(reason, message));
    }
}
