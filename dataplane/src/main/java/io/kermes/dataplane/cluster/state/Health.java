package io.kermes.dataplane.cluster.state;

import io.kermes.dataplane.memory.HashSlot;

/** Decides whether this node may serve: {@code cluster_state}. */
public final class Health {
    private static final long RESTART_DELAY_MS = 2000;
    private static final long MIN_REJOIN_DELAY_MS = 500;
    private static final long MAX_REJOIN_DELAY_MS = 5000;

    private final ClusterState state;
    private final Environment environment;
    private boolean requireFullCoverage = true;
    /** A node that was away waits, so that it hears of slots that it lost before it takes writes for them. */
    private long downUntilMs;

    private boolean inDoubt;
    private boolean ok;

    public Health(ClusterState state, Environment environment) {
        this.state = state;
        this.environment = environment;
        downUntilMs = state.nodes().size() > 1 ? environment.nowMs() + RESTART_DELAY_MS : 0;
    }

    public boolean isOk() {
        return ok;
    }

    public void setRequireFullCoverage(boolean required) {
        requireFullCoverage = required;
        update();
    }

    /** Whether this node has restarted, and may have less of its slots' data than a replica. */
    public boolean isInDoubt() {
        return inDoubt;
    }

    public void setInDoubt(boolean next) {
        if (inDoubt != next) {
            inDoubt = next;
            update();
        }
    }

    /** A node that has just won its slots has no news to wait for. */
    public void endDelay() {
        downUntilMs = 0;
        update();
    }

    public int slotsOn(Liveness liveness) {
        return state.nodes().stream()
                .filter(node -> node.liveness() == liveness)
                .mapToInt(Node::slotCount)
                .sum();
    }

    public void update() {
        long nowMs = environment.nowMs();
        boolean inMajority = state.census().reachableVoters() >= state.majority();
        if (!inMajority && state.voters() > 0) {
            downUntilMs = nowMs + Math.clamp(environment.nodeTimeoutMs(), MIN_REJOIN_DELAY_MS, MAX_REJOIN_DELAY_MS);
        }
        boolean covered = state.census().servedSlots() == HashSlot.COUNT;
        boolean nowOk = inMajority && !inDoubt && nowMs >= downUntilMs && (covered || !requireFullCoverage);
        if (nowOk != ok) {
            ok = nowOk;
            environment.log("Cluster state changed: " + (ok ? "ok" : "fail"));
        }
    }
}
