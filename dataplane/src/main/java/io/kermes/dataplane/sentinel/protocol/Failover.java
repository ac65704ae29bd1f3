package io.kermes.dataplane.sentinel.protocol;

import io.kermes.dataplane.net.Endpoint;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One attempt, in one epoch, from the election to the new configuration. {@link Repointing} does the rest. */
final class Failover {
    static final String NO_GOOD_REPLICA = "-failover-abort-no-good-slave";

    private static final long MAX_ELECTION_MS = 10_000;
    private static final long MAX_SURVEY_MS = 1000;
    private static final long REORDER_MS = 1000;

    enum Kind {
        /** The primary is down. */
        AUTOMATIC,
        /** A client asked, and no other sentinel is. */
        FORCED,
        /** A client asked, and the primary hands over. */
        COORDINATED,
        /** The primary has handed over by itself, and only the configuration lags. */
        FOLLOWING;

        boolean accepts(ReplicaSet set, Node node) {
            return this != COORDINATED || (node.report.isLinkUp() && listing(set, node) != null);
        }
    }

    /** With Redis's word for each. */
    enum State {
        ELECTING("wait_start"),
        SELECTING("select_slave"),
        PROMOTING("wait_promotion");

        final String label;

        State(String label) {
            this.label = label;
        }
    }

    final long epoch;
    State state = State.ELECTING;

    @Nullable
    Node target;

    private final ReplicaSet set;
    private final Kind kind;
    private final long startedMs;
    private long orderedMs;
    private long acceptedMs = Instance.NEVER;

    private Failover(ReplicaSet set, Kind kind) {
        this.set = set;
        this.kind = kind;
        this.epoch = set.sentinel.epoch + 1;
        this.startedMs = set.nowMs();
    }

    static void begin(ReplicaSet set, Kind kind) {
        set.abandonFailover();
        Failover failover = new Failover(set, kind);
        set.failover = failover;
        set.sentinel.observe(failover.epoch);
        set.warn("+try-failover", set.label());
        set.ballot.request(set.sentinel.id, failover.epoch);
        // The reports to choose by arrive while the votes do.
        set.alert();
    }

    boolean isElecting() {
        return state == State.ELECTING;
    }

    void advance() {
        if (state == State.ELECTING) {
            elect();
        }
        if (state == State.SELECTING) {
            select();
        } else if (target != null) {
            awaitPromotion(target);
        }
    }

    private void elect() {
        Ballot ballot = set.ballot;
        boolean stands = ballot.vote.epoch() == epoch;
        boolean forced = kind == Kind.FORCED;
        if (stands && set.sentinel.ledger.isSaved() && (forced || ballot.hasWon(epoch))) {
            state = State.SELECTING;
            set.warn("+elected-leader", set.label());
            set.warn("+failover-state-select-slave", set.label());
        } else if (!stands
                || !(forced || ballot.canStillWin(epoch))
                || set.hasPassed(startedMs + Math.min(MAX_ELECTION_MS, set.failoverTimeoutMs()))) {
            ballot.concede(epoch);
            abort("-failover-abort-not-elected");
        }
    }

    private void select() {
        Node successor = Candidates.successor(set);
        if (successor != null && successor.askedMs >= startedMs) {
            set.warn("+selected-slave", successor.label());
            successor.persistRole();
            conclude(successor);
            return;
        }
        boolean surveyed = set.replicas.stream().allMatch(node -> !node.isUsable() || node.askedMs >= startedMs);
        if (!surveyed && !set.hasPassed(startedMs + MAX_SURVEY_MS)) {
            return;
        }
        Node best = kind == Kind.FOLLOWING ? null : Candidates.best(set, startedMs, node -> kind.accepts(set, node));
        if (best == null) {
            abort(NO_GOOD_REPLICA);
        } else {
            promote(best);
        }
    }

    private void promote(Node node) {
        target = node;
        state = State.PROMOTING;
        orderedMs = set.nowMs();
        set.warn("+selected-slave", node.label());
        if (kind == Kind.COORDINATED) {
            set.note("+failover-state-send-failover", node.label());
            askForHandover(Objects.requireNonNull(listing(set, node)));
        } else {
            set.note("+failover-state-send-slaveof-noone", node.label());
            node.order(null);
        }
        set.note("+failover-state-wait-promotion", node.label());
    }

    /** Hellos wait with the writers, and pings behind them, so the wait must end before the primary seems down. */
    private void askForHandover(Endpoint to) {
        long timeoutMs = Math.clamp(set.downAfterMs() * 3 / 4, 1, set.failoverTimeoutMs());
        List<String> words = set.primary.spelled(
                "FAILOVER", "TO", to.host(), Integer.toString(to.port()), "TIMEOUT", Long.toString(timeoutMs));
        set.primary.link.call(null, words, reply -> {
            acceptedMs = set.nowMs();
            if (reply.isError() && equals(set.failover)) {
                abort("-failover-abort-refused");
            }
        });
    }

    private void awaitPromotion(Node node) {
        if (node.isCurrent() && node.askedMs >= orderedMs && node.report.leads()) {
            if (kind == Kind.COORDINATED) {
                node.persistRole();
            }
            conclude(node);
        } else if (set.hasPassed(orderedMs + set.failoverTimeoutMs())) {
            callOff();
            set.initiative.standAside();
        } else if ((node.isDown() && !node.equals(set.primary)) || (kind == Kind.COORDINATED && hasHandoverFailed())) {
            callOff();
        } else if (kind != Kind.COORDINATED && node.isCurrent() && node.askedMs >= node.orderedMs + REORDER_MS) {
            node.order(null);
        }
    }

    private boolean hasHandoverFailed() {
        Node primary = set.primary;
        return primary.isDown()
                || (primary.askedMs > acceptedMs && primary.report.leads() && !primary.report.isHandingOver());
    }

    private void callOff() {
        if (kind == Kind.COORDINATED && set.primary.isCurrent() && set.primary.report.isHandingOver()) {
            set.primary.link.send(set.primary.spelled("FAILOVER", "ABORT"));
        }
        abort("-failover-abort-slave-timeout");
    }

    private void conclude(Node promoted) {
        String label = set.label();
        set.warn("+promoted-slave", promoted.label());
        set.warn("+failover-state-reconf-slaves", label);
        set.switchTo(promoted, epoch, "leader");
        set.repointing.lead(label);
    }

    private void abort(String event) {
        set.warn(event, set.label());
        set.failover = null;
        set.initiative.backOff();
    }

    /** The replica's address as the primary spells it, which is how FAILOVER wants it. */
    private static @Nullable Endpoint listing(ReplicaSet set, Node replica) {
        return set.primary.report.replicas().stream()
                .filter(replica::isAt)
                .findFirst()
                .orElse(null);
    }
}
