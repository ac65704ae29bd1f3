package io.kermes.dataplane.cluster.failover;

import io.kermes.dataplane.cluster.bus.Observer;
import io.kermes.dataplane.cluster.state.Node;
import io.kermes.dataplane.cluster.wire.Cue;
import io.kermes.dataplane.cluster.wire.Header;
import io.kermes.dataplane.cluster.wire.MessageType;
import io.kermes.dataplane.net.Endpoint;
import io.kermes.dataplane.replication.protocol.Follower;
import org.jspecify.annotations.Nullable;

/** The state machines' face, for a node whose data is loaded. It acts after every message, and not only at ticks. */
public final class Failover implements Observer {
    private static final long ORPHAN_SEARCH_MS = 1000;

    private final Seat seat;
    private final Role role;
    private final Election election;
    private final ManualFailover manual;
    private final Abdication abdication;
    private final Doubt doubt;
    private final Orphans orphans;
    private long nextOrphanSearchMs;
    private @Nullable Condition announced;

    /** What others should learn at once. When a stream breaks the offset is final, and ranks rest on it. */
    private record Condition(boolean streaming, boolean hasData, boolean automatic) {}

    public Failover(Seat seat) {
        this.seat = seat;
        role = new Role(seat);
        election = new Election(seat, epoch -> role.promote(epoch, this::review));
        manual = new ManualFailover(seat, this::review);
        abdication = new Abdication(seat);
        doubt = new Doubt(seat);
        orphans = new Orphans(seat);
    }

    /** The node as replication knows it. */
    public static Follower.Primary addressOf(Node primary) {
        return new Follower.Primary(
                new Endpoint(primary.address().ip(), primary.address().port()),
                primary.id().text());
    }

    public void replicate(Node primary) {
        if (!primary.equals(seat.state().shardPrimary())) {
            role.follow(primary);
        }
    }

    /** Has this replica stand for election: after it has caught up with its paused primary, or else at once. */
    public void failOver(boolean forced) {
        manual.begin(forced);
        reviewSoon();
    }

    /** See {@link Role#gatherSlots}. */
    public void onOffice() {
        role.gatherSlots();
    }

    /** Promotes this replica with no election. */
    public void takeOver() {
        role.promote(seat.state().currentEpoch() + 1, this::review);
    }

    /** Gives this primary's slots to a replica, losing no write. The task runs however that went. */
    public void handOver(Runnable then) {
        abdication.handOver(then);
        reviewSoon();
    }

    @Override
    public void onMessage(Node sender, Header header, MessageType type) {
        boolean fromMyPrimary = sender.equals(seat.state().shardPrimary());
        if (fromMyPrimary && header.cues().contains(Cue.PAUSED)) {
            manual.onPaused(header.replicationOffset());
        }
        if (type == MessageType.FAILOVER_AUTH_ACK) {
            election.onVote(sender, header.currentEpoch());
        } else if (type == MessageType.MANUAL_FAILOVER_START) {
            if (seat.myself().id().equals(header.primary())) {
                abdication.pauseFor(sender);
            } else if (fromMyPrimary) {
                manual.onInvited(header.cues().contains(Cue.FORCED));
            }
        }
        review();
    }

    @Override
    public void tick() {
        review();
        abdication.announcePause();
        if (seat.myself().isReplica() && seat.nowMs() >= nextOrphanSearchMs) {
            nextOrphanSearchMs = seat.nowMs() + ORPHAN_SEARCH_MS;
            Node orphan = orphans.toAdopt();
            if (orphan != null) {
                role.follow(orphan);
            }
        }
    }

    /** For a caller in the middle of a command, or of a change of role. */
    public void reviewSoon() {
        seat.store().after(0, this::review);
    }

    /** Does whatever the state now calls for. */
    public void review() {
        seat.myself().setMayFailOver(seat.store().options().automatic());
        role.review();
        seat.refreshOffset();
        doubt.review();
        abdication.review();
        manual.review();
        election.review(manual.isReady());
        seat.store().holdWrites(abdication.isPaused() || seat.state().predecessor() != null);
        Condition condition =
                new Condition(seat.isStreaming(), seat.hasData(), seat.myself().mayFailOver());
        if (!condition.equals(announced)) {
            announced = condition;
            seat.courier().broadcastHeartbeat();
        }
    }
}
