package io.kermes.dataplane.sentinel.protocol;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Makes every other node follow the primary. The leader of a failover does so at once, {@code parallel-syncs} at a time.
 * Any sentinel does so for a node that stays astray for long enough that a newer configuration would have been heard.
 */
final class Repointing {
    private static final long STRAY_MS = 4 * Instance.HELLO_PERIOD_MS;
    private static final long REORDER_MS = 1000;
    private static final long OBEDIENCE_MS = 10_000;

    /** Orders and handovers close connections, which are back well within this time. */
    private static final long RECONNECTION_MS = 1000;

    /** With Redis's flag for each. */
    enum Progress {
        SENT("reconf_sent"),
        SYNCING("reconf_inprog"),
        DONE("reconf_done");

        final String flag;

        Progress(String flag) {
            this.flag = flag;
        }
    }

    final Map<Node, Progress> progress = new HashMap<>();

    private final ReplicaSet set;

    /** Null unless this sentinel leads a failover. */
    private @Nullable String oldPrimaryLabel;

    Repointing(ReplicaSet set) {
        this.set = set;
    }

    boolean isLeading() {
        return oldPrimaryLabel != null;
    }

    void lead(String label) {
        oldPrimaryLabel = label;
    }

    void resign() {
        oldPrimaryLabel = null;
        progress.clear();
    }

    void review() {
        if (oldPrimaryLabel != null) {
            finishFailover(oldPrimaryLabel);
        } else if (set.failover == null && isPrimarySound() && !set.ballot.defers(STRAY_MS)) {
            for (Node node : set.replicas) {
                if (node.isUsable() && node.isCurrent() && node.askedMs >= node.orderedMs + REORDER_MS) {
                    correct(node);
                }
            }
        }
    }

    private boolean isPrimarySound() {
        Node primary = set.primary;
        return primary.isUsable()
                && primary.isCurrent()
                && primary.report.isPrimary()
                && !primary.report.isHandingOver()
                && primary.infoAgeMs() < 2 * Node.INFO_PERIOD_MS;
    }

    private void finishFailover(String label) {
        boolean late = set.hasPassed(set.switchedMs + set.failoverTimeoutMs());
        // Once the configuration is on disk it is on its way to the others, before orders close their connections.
        if (isPrimarySound() && set.sentinel.ledger.isSaved()) {
            set.replicas.forEach(this::track);
            set.replicas.stream()
                    .filter(node -> !progress.containsKey(node) && node.isUsable() && node.isCurrent())
                    .forEach(node -> repoint(node, late));
        }
        if (late) {
            set.warn("+failover-end-for-timeout", label);
        }
        if (late || set.primary.isDown() || set.replicas.stream().noneMatch(this::isAwaited)) {
            set.warn("+failover-end", label);
            resign();
        }
    }

    /** One that takes writes does not wait for its turn, nor one that the primary needs in order to serve. */
    private void repoint(Node node, boolean late) {
        long busy = progress.entrySet().stream()
                .filter(entry ->
                        entry.getValue() != Progress.DONE && entry.getKey().isUsable())
                .count();
        if (late
                || node.report.isPrimary()
                || set.primary.report.lacksMajority()
                || node.follows(set.primary)
                || busy < set.options.get(Options.PARALLEL_SYNCS)) {
            node.order(set.primary.address());
            advance(node, Progress.SENT, "+slave-reconf-sent");
        }
    }

    private void track(Node node) {
        boolean follows = node.isCurrent() && node.follows(set.primary);
        if (progress.get(node) == Progress.SENT && follows) {
            advance(node, Progress.SYNCING, "+slave-reconf-inprog");
        } else if (progress.get(node) == Progress.SENT && set.hasPassed(node.orderedMs + OBEDIENCE_MS)) {
            advance(node, Progress.DONE, "-slave-reconf-sent-timeout");
        }
        if (progress.get(node) == Progress.SYNCING && follows && node.report.isLinkUp()) {
            advance(node, Progress.DONE, "+slave-reconf-done");
        }
    }

    private void advance(Node node, Progress next, String event) {
        progress.put(node, next);
        set.note(event, node.label());
    }

    private boolean isAwaited(Node node) {
        return progress.get(node) != Progress.DONE
                && !node.isDown()
                && (node.verified || !set.hasPassed(node.unansweredSinceMs + RECONNECTION_MS));
    }

    private void correct(Node node) {
        long astrayMs = node.askedMs - Math.max(Math.max(node.placedMs, node.orderedMs), set.switchedMs);
        if (node.report.isPrimary()) {
            if (astrayMs >= STRAY_MS || canYieldNow(node)) {
                set.note("+convert-to-slave", node.label());
                node.order(set.primary.address());
            }
        } else if (astrayMs >= STRAY_MS
                && !isAttached(node)
                && (hasRoomToSync() || astrayMs >= set.failoverTimeoutMs())) {
            set.note("+fix-slave-config", node.label());
            node.order(set.primary.address());
        }
    }

    /**
     * A node in doubt serves nobody, and a primary in doubt yields to it if it has more. But a higher term than an
     * appointed primary's suggests a failover that this sentinel has yet to hear of.
     */
    private boolean canYieldNow(Node node) {
        Report primary = set.primary.report;
        return !node.report.leads()
                && (!primary.leads() || !primary.isKermes() || node.report.term() <= primary.term());
    }

    /** It may know the primary by another name. */
    private boolean isAttached(Node node) {
        return node.follows(set.primary)
                || (node.report.isLinkUp()
                        && set.primary.report.replicas().stream().anyMatch(node::isAt));
    }

    private boolean hasRoomToSync() {
        long syncing = set.replicas.stream()
                .filter(node -> node.isUsable()
                        && (node.askedMs <= node.orderedMs || (node.follows(set.primary) && !node.report.isLinkUp())))
                .count();
        return set.primary.report.lacksMajority() || syncing < set.options.get(Options.PARALLEL_SYNCS);
    }
}
