package io.kermes.dataplane.sentinel.protocol;

import io.kermes.dataplane.replication.protocol.Standing;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Which node should be the next primary. */
final class Candidates {
    /** A replica that lost its primary this many times {@code down-after-milliseconds} before the rest is too stale. */
    private static final int STALENESS_FACTOR = 10;

    private Candidates() {}

    /** By priority, term, offset and run id, among those that have been asked since the given time. */
    static @Nullable Node best(ReplicaSet set, long askedSinceMs, Predicate<Node> wanted) {
        List<Node> fit = set.nodes()
                .filter(node ->
                        node.isCurrent() && node.askedMs >= askedSinceMs && isFit(set, node) && wanted.test(node))
                .toList();
        boolean haveTerms = fit.stream().allMatch(node -> node.report.isKermes());
        return fit.stream()
                .min(Comparator.<Node>comparingLong(node -> node.priority)
                        .thenComparingLong(node -> haveTerms ? -node.dataTerm : 0)
                        .thenComparingLong(node -> -node.report.offset())
                        .thenComparing(node -> node.report.runId()))
                .orElse(null);
    }

    /** The replica to which the primary has handed over, if it has. */
    static @Nullable Node successor(ReplicaSet set) {
        for (Node node : set.replicas) {
            if (node.report.leads() && node.isCurrent() && node.isUsable() && hasTakenOver(set.primary, node)) {
                return node;
            }
        }
        return null;
    }

    /**
     * A node goes on naming its predecessor after the role has gone back there. The terms show that, provided that this
     * sentinel has kept sight of the primary.
     */
    private static boolean hasTakenOver(Node primary, Node node) {
        if (primary.isCurrent() && primary.follows(node)) {
            return true;
        }
        return primary.isAt(node.report.predecessor())
                && primary.hasReported()
                && !primary.isDown()
                && node.report.term() >= primary.report.term() + (primary.report.isPrimary() ? 1 : 0);
    }

    private static boolean isFit(ReplicaSet set, Node node) {
        Report report = node.report;
        if (node.priority == 0 || report.standing() == Standing.BEHIND || report.isHandingOver()) {
            return false;
        }
        if (node.equals(set.primary)) {
            // Down only for having become a replica, it may still have the newest data.
            return node.isDown() && !report.isPrimary();
        }
        boolean hasNothing = report.isPrimary() && node.dataTerm == 0;
        return node.isUsable() && !hasNothing && !isStale(set, node);
    }

    private static boolean isStale(ReplicaSet set, Node node) {
        Node primary = set.primary;
        if (primary.isCurrent() && primary.report.standing() == Standing.BEHIND) {
            return node.dataTerm == primary.report.term()
                    ? node.report.offset() < primary.report.offset()
                    : node.report.isKermes() && node.dataTerm < primary.report.term();
        }
        long outageMs = primary.isDown() ? set.nowMs() - primary.downSinceMs : 0;
        return node.report.linkDownMs() > outageMs + STALENESS_FACTOR * set.downAfterMs();
    }
}
