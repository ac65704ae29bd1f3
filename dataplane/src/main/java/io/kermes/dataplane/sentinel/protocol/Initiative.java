package io.kermes.dataplane.sentinel.protocol;

import org.jspecify.annotations.Nullable;

/**
 * When this sentinel starts a failover. All sentinels see a fault at the same moment, so each waits its turn by id; and
 * a split vote is tried again at once, since nobody has won anything by it.
 */
public final class Initiative {
    private static final long TURN_MS = 100;
    private static final int MAX_TURNS = 5;
    private static final long FIRST_BACKOFF_MS = 200;
    private static final long MAX_BACKOFF_MS = 10_000;

    /** Whoever follows a handover comes to the same result, so there is little reason to wait for another. */
    private static final long HANDOVER_DEFERENCE_MS = 1000;

    private static final String NO_GOOD_REPLICA = "NOGOODSLAVE No suitable replica to promote";

    private final ReplicaSet set;
    private long dueMs = Instance.NEVER;
    private long notBeforeMs = Link.LONG_AGO;
    private long backoffMs = FIRST_BACKOFF_MS;
    private boolean lacksCandidate;

    Initiative(ReplicaSet set) {
        this.set = set;
    }

    /** Starts a failover that a client asks for. Returns the error reply if it cannot. */
    public @Nullable String request(boolean coordinated) {
        Failover.Kind kind = coordinated ? Failover.Kind.COORDINATED : Failover.Kind.FORCED;
        String refusal = refusalOf(kind);
        if (refusal == null) {
            Failover.begin(set, kind);
            set.review();
        }
        return refusal;
    }

    void review() {
        Failover.Kind kind = set.failover == null ? need() : null;
        if (kind == null
                || set.ballot.usableVoters() < set.ballot.needed()
                || set.ballot.defers(
                        kind == Failover.Kind.FOLLOWING ? HANDOVER_DEFERENCE_MS : 2 * set.failoverTimeoutMs())) {
            dueMs = Instance.NEVER;
            return;
        }
        if (dueMs == Instance.NEVER) {
            dueMs = Math.max(set.nowMs(), notBeforeMs) + TURN_MS * turn(kind);
        }
        if (set.hasPassed(dueMs)) {
            dueMs = Instance.NEVER;
            Failover.begin(set, kind);
        }
    }

    void backOff() {
        notBeforeMs = set.nowMs() + set.sentinel.random.nextLong(backoffMs);
        backoffMs = Math.min(2 * backoffMs, MAX_BACKOFF_MS);
    }

    /** Long enough for those who voted for this sentinel to try for themselves. */
    void standAside() {
        notBeforeMs = set.nowMs() + set.failoverTimeoutMs() + MAX_TURNS * TURN_MS;
    }

    void settle() {
        dueMs = Instance.NEVER;
        notBeforeMs = Link.LONG_AGO;
        backoffMs = FIRST_BACKOFF_MS;
    }

    private Failover.@Nullable Kind need() {
        if (Candidates.successor(set) != null) {
            return Failover.Kind.FOLLOWING;
        }
        if (!set.isObjectivelyDown()) {
            lacksCandidate = false;
            return null;
        }
        // A leader with nobody to promote would only keep one that has somebody from standing.
        boolean lacks = Candidates.best(set, Link.LONG_AGO, _ -> true) == null;
        if (lacks && !lacksCandidate) {
            set.warn(Failover.NO_GOOD_REPLICA, set.label());
        }
        lacksCandidate = lacks;
        return lacks ? null : Failover.Kind.AUTOMATIC;
    }

    private long turn(Failover.Kind kind) {
        return set.peers.stream()
                .filter(peer -> peer.isUsable() && (kind == Failover.Kind.FOLLOWING || peer.agrees()))
                .filter(peer -> peer.id.compareTo(set.sentinel.id) < 0)
                .limit(MAX_TURNS)
                .count();
    }

    private @Nullable String refusalOf(Failover.Kind kind) {
        Node primary = set.primary;
        if (set.isFailingOver()
                || set.ballot.defers(HANDOVER_DEFERENCE_MS)
                || Candidates.successor(set) != null
                || (primary.isCurrent() && primary.report.isHandingOver())) {
            return "INPROG Failover already in progress";
        }
        if (set.sentinel.isTilted()) {
            return "ERR This sentinel is in TILT mode";
        }
        if (kind == Failover.Kind.COORDINATED) {
            if (!primary.isUsable() || !primary.isCurrent() || !primary.report.leads()) {
                return "NOGOODPRIMARY The primary is in no state to hand over";
            }
            if (set.ballot.usableVoters() < set.ballot.needed()) {
                return "NOQUORUM Too few sentinels can be reached to authorize a failover";
            }
        }
        return Candidates.best(set, Link.LONG_AGO, node -> kind.accepts(set, node)) == null ? NO_GOOD_REPLICA : null;
    }
}
