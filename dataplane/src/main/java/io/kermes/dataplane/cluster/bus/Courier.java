package io.kermes.dataplane.cluster.bus;

import io.kermes.dataplane.cluster.state.ClusterState;
import io.kermes.dataplane.cluster.state.Environment;
import io.kermes.dataplane.cluster.state.Liveness;
import io.kermes.dataplane.cluster.state.Node;
import io.kermes.dataplane.cluster.wire.Body;
import io.kermes.dataplane.cluster.wire.MessageType;

/** Sends what failovers need. A message for a peer that has no link is lost. */
public final class Courier {
    /** For so long after a node was declared failed, the news may still be on its way to others. */
    private static final long NEWS_MS = 1000;

    private final ClusterState state;
    private final Membership membership;
    private final Outbox outbox;
    private final Environment environment;

    Courier(ClusterState state, Membership membership, Outbox outbox, Environment environment) {
        this.state = state;
        this.membership = membership;
        this.outbox = outbox;
        this.environment = environment;
    }

    /** Whether the node has sent anything since this one started. */
    public boolean hasHeard(Node node) {
        Peer peer = membership.member(node.id());
        return peer != null && peer.heardMs != 0;
    }

    public void broadcastHeartbeat() {
        outbox.broadcastHeartbeat();
    }

    /** Asks in the current epoch. News of the failure goes first, so that no voter refuses for want of it. */
    public void requestVotes(Node primary, boolean forced) {
        Peer failed = membership.member(primary.id());
        boolean isNews = failed != null
                && primary.liveness() == Liveness.FAILED
                && environment.nowMs() - failed.failedMs < NEWS_MS;
        for (Node node : state.nodes()) {
            if (isNews) {
                send(node, new Body.Fail(primary.id()), state.currentEpoch(), false);
            }
            send(node, new Body.Signal(MessageType.FAILOVER_AUTH_REQUEST), state.currentEpoch(), forced);
        }
    }

    /** The header has the vote's epoch, or it could pass for a vote in one that has begun since. */
    public void vote(Node candidate, long epoch) {
        send(candidate, new Body.Signal(MessageType.FAILOVER_AUTH_ACK), epoch, false);
    }

    /** Asks a primary to pause. Sent the other way, which Redis ignores, it asks a replica to take over. */
    public void startManualFailover(Node other, boolean forced) {
        send(other, new Body.Signal(MessageType.MANUAL_FAILOVER_START), state.currentEpoch(), forced);
    }

    /** Tells the replica that writers wait for it, now and in every message until {@link #endPause}. */
    public void announcePause(Node replica) {
        outbox.setPausedFor(replica);
        send(replica, outbox.heartbeat(MessageType.PONG, /* readsExtensions= */ false), state.currentEpoch(), false);
    }

    public void endPause() {
        outbox.setPausedFor(null);
    }

    private void send(Node node, Body body, long epoch, boolean forced) {
        Peer peer = membership.member(node.id());
        if (peer != null) {
            peer.links().stream().findFirst().ifPresent(link -> outbox.send(link, body, epoch, forced));
        }
    }
}
