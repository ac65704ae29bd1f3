package io.kermes.dataplane.cluster.state;

import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.Set;

/** Totals over the nodes, kept up as each changes. Every message needs them, and so can't afford to count. */
final class Census {
    private final Set<Node> troubled = new LinkedHashSet<>();
    private int voters;
    private int reachableVoters;
    private int servedSlots;

    void enter(Node node) {
        count(node, 1);
        if (node.liveness() != Liveness.UP) {
            troubled.add(node);
        }
    }

    /** The node must be as it was when it entered. */
    void leave(Node node) {
        count(node, -1);
        troubled.remove(node);
    }

    Set<Node> troubled() {
        return Collections.unmodifiableSet(troubled);
    }

    int voters() {
        return voters;
    }

    int reachableVoters() {
        return reachableVoters;
    }

    int servedSlots() {
        return servedSlots;
    }

    private void count(Node node, int sign) {
        if (node.isVoter()) {
            voters += sign;
            reachableVoters += node.liveness() == Liveness.UP ? sign : 0;
            servedSlots += node.liveness() == Liveness.FAILED ? 0 : sign * node.slotCount();
        }
    }
}
