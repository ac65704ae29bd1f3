package io.kermes.operator.plan;

import io.kermes.operator.topology.Member;
import io.kermes.operator.topology.Node;
import io.kermes.operator.topology.Peer;
import io.kermes.operator.topology.Shard;
import io.kermes.operator.topology.Topology;
import java.util.Objects;
import java.util.Optional;

/**
 * Replaces a cluster's primary where the nodes cannot. They do it themselves when a majority is left and the replica
 * has recent data; the operator knows two things more, which pods are gone and that it can stand in for the majority.
 */
record Succession(Topology topology) {
    /** Longer than {@code isolation-timeout}: a primary that is only cut off has stopped taking writes by then. */
    static final long FENCED_AFTER_SECONDS = 5;

    Optional<Step> takeOver(Shard shard) {
        return shard.heir().filter(heir -> isWanted(shard, heir.node())).flatMap(heir -> {
            Node node = heir.node();
            Optional<Peer> predecessor = node.peer(node.primaryId());
            boolean replaced = !shard.ledger().names(node.primaryId())
                    && !node.replication().linkUp();
            // A replica that has only its disk to go by waits for all that may have more, or for a majority of its
            // roster.
            boolean mayInherit =
                    node.replication().wasLevel() || (replaced && shard.allAnswer()) || shard.hasMajorityFor(node);
            if (!mayInherit || topology.nodes().stream().anyMatch(other -> !other.isReplica() && node.follows(other))) {
                return Optional.empty();
            }
            if (canVote(node)) {
                return step(
                        heir,
                        true,
                        replaced || predecessor.filter(Peer::hasFailed).isPresent());
            }
            boolean fenced = node.replication().staleSeconds() >= FENCED_AFTER_SECONDS
                    && predecessor.filter(Peer::isSuspected).isPresent();
            return step(heir, false, replaced || fenced || hasStopped(shard, node));
        });
    }

    /** An empty replica is promoted only for want of any other node to found the shard. */
    private static boolean isWanted(Shard shard, Node heir) {
        return (heir.replication().hasData() && !shard.ledger().slots().isEmpty())
                || (shard.allAnswer()
                        && shard.answering().stream()
                                .allMatch(member -> member.node().isReplica()));
    }

    private static boolean hasStopped(Shard shard, Node heir) {
        return !heir.replication().linkUp()
                && shard.members().stream()
                        .anyMatch(member -> !member.mayRun()
                                && Objects.equals(shard.ledger().nodeIds().get(member.ordinal()), heir.primaryId()));
    }

    /** Voters must be there, and must know which slots are at stake. */
    private boolean canVote(Node heir) {
        long voters =
                heir.peers().stream().filter(peer -> !peer.slots().isEmpty()).count();
        long willing = topology.answering().stream()
                .map(Shard::node)
                .filter(voter -> !voter.slots().isEmpty()
                        && !voter.slotsOf(peer -> peer.id().equals(heir.primaryId()))
                                .isEmpty())
                .count();
        return willing > voters / 2;
    }

    private static Optional<Step> step(Member<Node> heir, boolean byVote, boolean isDue) {
        return isDue ? Optional.of(new ClusterStep.TakeOver(heir, byVote)) : Optional.empty();
    }
}
