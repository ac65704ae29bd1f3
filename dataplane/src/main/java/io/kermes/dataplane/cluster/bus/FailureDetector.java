package io.kermes.dataplane.cluster.bus;

import io.kermes.dataplane.cluster.state.ClusterState;
import io.kermes.dataplane.cluster.state.Environment;
import io.kermes.dataplane.cluster.state.Liveness;
import io.kermes.dataplane.cluster.state.Node;
import io.kermes.dataplane.cluster.state.NodeId;
import io.kermes.dataplane.cluster.wire.Body;
import java.util.function.LongConsumer;

/** Suspects a silent node, and declares it failed once a majority of the slot owners do. */
final class FailureDetector {
    /** How many node time-outs a report counts for, and a failed owner stays failed so that it can be replaced. */
    private static final int VALIDITY_TIMEOUTS = 2;

    private final ClusterState state;
    private final Outbox outbox;
    private final Environment environment;
    private LongConsumer reachListener = _ -> {};

    FailureDetector(ClusterState state, Outbox outbox, Environment environment) {
        this.state = state;
        this.outbox = outbox;
        this.environment = environment;
    }

    void onVoterReached(LongConsumer listener) {
        reachListener = listener;
    }

    /** Returns whether the peer has just come under suspicion. */
    boolean checkSilence(Peer peer) {
        long silentMs = environment.nowMs() - Math.max(peer.pingSentMs, peer.heardMs);
        if (peer.pingSentMs == 0 || silentMs <= environment.nodeTimeoutMs() || peer.node.liveness() != Liveness.UP) {
            return false;
        }
        environment.log("Node " + peer.node.id() + " has been silent for " + silentMs + " ms");
        peer.node.setLiveness(Liveness.SUSPECTED);
        failIfAgreed(peer);
        return true;
    }

    void answered(Peer peer) {
        if (peer.pingSentMs != 0 && peer.node.isVoter()) {
            reachListener.accept(environment.nowMs() - peer.pingSentMs);
        }
        peer.pingSentMs = 0;
        peer.pongReceivedMs = environment.nowMs();
        if (peer.node.liveness() == Liveness.FAILED) {
            if (peer.node.isVoter() && !hasLapsed(peer.failedMs)) {
                return;
            }
            environment.log("Node " + peer.node.id() + " is reachable again");
        }
        peer.node.setLiveness(Liveness.UP);
    }

    void report(Node reporter, Peer peer, Liveness liveness) {
        if (liveness == Liveness.UP) {
            peer.failureReportsMs.remove(reporter.id());
        } else if (reporter.isVoter()) {
            peer.failureReportsMs.put(reporter.id(), environment.nowMs());
            failIfAgreed(peer);
        }
    }

    int countReports(Peer peer) {
        peer.failureReportsMs.entrySet().removeIf(report -> hasLapsed(report.getValue()) || !isVoter(report.getKey()));
        return peer.failureReportsMs.size();
    }

    void markFailed(Peer peer) {
        if (peer.node.liveness() != Liveness.FAILED) {
            environment.log("Node " + peer.node.id() + " has failed, by the word of a majority");
            peer.node.setLiveness(Liveness.FAILED);
            peer.failedMs = environment.nowMs();
        }
    }

    private void failIfAgreed(Peer peer) {
        int myReport = state.myself().isVoter() ? 1 : 0;
        if (peer.node.liveness() == Liveness.SUSPECTED && countReports(peer) + myReport >= state.majority()) {
            markFailed(peer);
            outbox.broadcast(new Body.Fail(peer.node.id()));
        }
    }

    private boolean isVoter(NodeId id) {
        Node node = state.node(id);
        return node != null && node.isVoter();
    }

    private boolean hasLapsed(long sinceMs) {
        return environment.nowMs() - sinceMs > VALIDITY_TIMEOUTS * environment.nodeTimeoutMs();
    }
}
