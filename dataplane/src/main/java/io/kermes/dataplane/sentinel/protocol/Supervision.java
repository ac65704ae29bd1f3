package io.kermes.dataplane.sentinel.protocol;

import java.util.List;

/**
 * Lets a primary that is cut off from its replicas take writes again, once a majority of the sentinels has said that it
 * is still the primary. They are asked each time: a sentinel that was cut off with it may not yet know of a failover.
 */
final class Supervision {
    private static final long PERIOD_MS = 200;

    private final ReplicaSet set;

    Supervision(ReplicaSet set) {
        this.set = set;
    }

    void attend() {
        Node primary = set.primary;
        if (primary.report.canBeIsolated()
                && primary.report.leads()
                && primary.link.isDue(Link.Routine.ISOLATION, PERIOD_MS)) {
            primary.link.call(Link.Routine.ISOLATION, primary.spelled("INFO", "replication"), reply -> {
                if (Report.parse(reply.text()).isIsolated()) {
                    new Poll(primary).begin();
                }
            });
        }
    }

    private final class Poll {
        private final Node primary;
        private final long view = set.view;
        private int agreeing;

        Poll(Node primary) {
            this.primary = primary;
        }

        void begin() {
            agree();
            set.peers.stream()
                    .filter(peer -> peer.isUsable() && peer.link.isDue(Link.Routine.ISOLATION, 0))
                    .forEach(this::ask);
        }

        private void ask(Peer peer) {
            peer.link.call(Link.Routine.ISOLATION, List.of("SENTINEL", "get-master-addr-by-name", set.name), reply -> {
                if (primary.isAt(Words.endpoint(reply.textAt(0), reply.textAt(1)))) {
                    agree();
                }
            });
        }

        private void agree() {
            if (++agreeing == set.ballot.majority() && isUndisputed()) {
                set.note("+supervised", primary.label());
                primary.link.send(primary.spelled("REPLCONF", "supervised", "1"));
            }
        }

        private boolean isUndisputed() {
            return view == set.view
                    && primary.equals(set.primary)
                    && primary.isUsable()
                    && set.failover == null
                    && !set.ballot.defers(set.failoverTimeoutMs());
        }
    }
}
