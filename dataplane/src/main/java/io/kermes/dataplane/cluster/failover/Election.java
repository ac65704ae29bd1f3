package io.kermes.dataplane.cluster.failover;

import io.kermes.dataplane.cluster.state.ClusterState;
import io.kermes.dataplane.cluster.state.Liveness;
import io.kermes.dataplane.cluster.state.Node;
import java.util.HashSet;
import java.util.Set;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** A replica's bid for its primary's slots. The best placed one asks for votes at once, and the others give it time. */
final class Election {
    private static final long RANK_DELAY_MS = 500;

    /** Replicas of primaries that fail together take turns, since each voter has one vote an epoch. */
    private static final long SHARD_DELAY_MS = 200;

    private static final long FIRST_ROUND_MS = 1000;
    private static final int MAX_ROUND_TIMEOUTS = 4;

    private final Seat seat;
    private final ClusterState state;
    private final LongConsumer onWon;
    private @Nullable Bid bid;

    private static final class Bid {
        final Node primary;
        final boolean forced;
        final long sinceMs;
        final Set<Node> votes = new HashSet<>();

        /** Zero until the first round. */
        long epoch;

        long roundMs = FIRST_ROUND_MS;
        long roundEndsMs;

        Bid(Node primary, boolean forced, long sinceMs) {
            this.primary = primary;
            this.forced = forced;
            this.sinceMs = sinceMs;
        }
    }

    /** The listener gets the epoch that was won. */
    Election(Seat seat, LongConsumer onWon) {
        this.seat = seat;
        this.state = seat.state();
        this.onWon = onWon;
    }

    void onVote(Node voter, long epoch) {
        if (bid != null && bid.epoch == epoch) {
            bid.votes.add(voter);
        }
    }

    /** @param forced whether a manual failover is ready for votes */
    void review(boolean forced) {
        Node primary = state.shardPrimary();
        if (!seat.myself().isReplica() || !primary.isVoter() || seat.isLoading() || !(forced || mayReplace(primary))) {
            bid = null;
            return;
        }
        if (bid == null || !bid.primary.equals(primary) || bid.forced != forced) {
            bid = new Bid(primary, forced, seat.nowMs());
        }
        advance(bid);
    }

    private void advance(Bid current) {
        if (current.epoch > current.primary.configEpoch()
                && current.votes.stream().filter(Node::isVoter).count() >= state.majority()) {
            bid = null;
            onWon.accept(current.epoch);
        } else if (seat.nowMs() >= (current.epoch == 0 ? current.sinceMs + delayMs(current) : current.roundEndsMs)) {
            beginRound(current);
        }
    }

    /** Rounds grow, so that slow voters are heard in the end, and vary, so that rivals fall out of step. */
    private void beginRound(Bid current) {
        state.observeEpoch(state.currentEpoch() + 1);
        current.epoch = state.currentEpoch();
        current.votes.clear();
        current.roundEndsMs =
                seat.nowMs() + current.roundMs + seat.environment().random().nextLong(current.roundMs / 2);
        current.roundMs = Math.max(
                current.roundMs,
                Math.min(
                        2 * current.roundMs,
                        MAX_ROUND_TIMEOUTS * seat.environment().nodeTimeoutMs()));
        seat.environment().log("Asking for votes in epoch " + current.epoch + ", at offset " + seat.offset());
        seat.courier().requestVotes(current.primary, current.forced);
    }

    private long delayMs(Bid current) {
        if (current.forced) {
            return 0;
        }
        long earlierShards = state.nodes().stream()
                .filter(node -> node.isVoter() && node.liveness() != Liveness.UP)
                .filter(node -> node.id().compareTo(current.primary.id()) < 0
                        && !seat.heirsOf(node).isEmpty())
                .count();
        return seat.heirsOf(current.primary).indexOf(seat.myself()) * RANK_DELAY_MS + earlierShards * SHARD_DELAY_MS;
    }

    private boolean mayReplace(Node primary) {
        // With a quorum the winner has yet to prove its data, so age does not matter. A member knows of every offer.
        boolean isFit = seat.quorum().isOn() ? seat.quorum().isMember() : seat.hasData() && isFresh();
        return primary.liveness() == Liveness.FAILED && seat.myself().mayFailOver() && isFit;
    }

    /** The time that it takes to notice a failure does not count against the data. */
    private boolean isFresh() {
        Store.Options options = seat.store().options();
        long timeoutMs = seat.environment().nodeTimeoutMs();
        return options.validityFactor() == 0
                || seat.store().replicator().dataAgeMs() - timeoutMs
                        <= options.pingPeriodMs() + timeoutMs * options.validityFactor();
    }
}
