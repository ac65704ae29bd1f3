package io.kermes.dataplane.cluster.failover;

import io.kermes.dataplane.cluster.bus.Courier;
import io.kermes.dataplane.cluster.bus.Observer;
import io.kermes.dataplane.cluster.state.ClusterState;
import io.kermes.dataplane.cluster.state.Environment;
import io.kermes.dataplane.cluster.state.Liveness;
import io.kermes.dataplane.cluster.state.Node;
import io.kermes.dataplane.cluster.state.NodeId;
import io.kermes.dataplane.cluster.state.StateSaver;
import io.kermes.dataplane.cluster.wire.Cue;
import io.kermes.dataplane.cluster.wire.Header;
import io.kermes.dataplane.cluster.wire.MessageType;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A slot owner's part in elections. It needs no data, so it works while the node is loading. */
public final class Voter implements Observer {
    /** For so many node time-outs a candidate has the vote to itself, so that a rival does not unseat it at once. */
    private static final int LOYALTY_TIMEOUTS = 2;

    private final ClusterState state;
    private final StateSaver saver;
    private final Courier courier;
    private final Environment environment;

    /** By the primary that is to be replaced. */
    private final Map<NodeId, Vote> recentVotes = new HashMap<>();

    private record Vote(NodeId candidate, long primaryEpoch, long castMs) {}

    public Voter(ClusterState state, StateSaver saver, Courier courier, Environment environment) {
        this.state = state;
        this.saver = saver;
        this.courier = courier;
        this.environment = environment;
    }

    @Override
    public void onMessage(Node sender, Header header, MessageType type) {
        Node primary = header.primary() == null ? null : state.node(header.primary());
        if (type != MessageType.FAILOVER_AUTH_REQUEST
                || primary == null
                || !state.myself().isVoter()) {
            return;
        }
        long epoch = header.currentEpoch();
        String objection = objection(header, primary);
        if (objection != null) {
            environment.log("No vote for node " + sender.id() + " in epoch " + epoch + ": " + objection);
            return;
        }
        environment.log("Voting for node " + sender.id() + " in epoch " + epoch);
        state.setLastVoteEpoch(epoch);
        recentVotes.put(primary.id(), new Vote(sender.id(), header.claim().epoch(), environment.nowMs()));
        saver.save(() -> courier.vote(sender, epoch), _ -> {});
    }

    private @Nullable String objection(Header request, Node primary) {
        if (request.currentEpoch() < state.currentEpoch()) {
            return "that epoch is over";
        }
        if (request.currentEpoch() <= state.lastVoteEpoch()) {
            return "this node has voted in it";
        }
        if (primary.liveness() != Liveness.FAILED && !request.cues().contains(Cue.FORCED)) {
            return "its primary has not failed";
        }
        if (state.isOutdated(request.claim())) {
            return "its slots have been claimed since";
        }
        recentVotes
                .values()
                .removeIf(vote -> environment.nowMs() - vote.castMs > LOYALTY_TIMEOUTS * environment.nodeTimeoutMs());
        Vote last = recentVotes.get(primary.id());
        boolean hasRival = last != null
                && last.primaryEpoch == request.claim().epoch()
                && !last.candidate.equals(request.sender());
        return hasRival ? "node " + Objects.requireNonNull(last).candidate + " has just had the vote" : null;
    }
}
