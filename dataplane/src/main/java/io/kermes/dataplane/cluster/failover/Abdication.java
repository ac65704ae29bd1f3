package io.kermes.dataplane.cluster.failover;

import io.kermes.dataplane.cluster.state.Node;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** A primary's side of a manual failover: it holds its writers for one replica, which it may have invited. */
final class Abdication {
    /** The pause outlasts the replica's attempt, so that news of a late win comes before any write is taken. */
    private static final int PAUSE_TIMEOUTS = 2;

    private static final long INVITATION_MS = 500;
    private static final long POLL_MS = 1;

    private final Seat seat;
    private final Deque<Node> uninvited = new ArrayDeque<>();
    private final Deque<Runnable> afterwards = new ArrayDeque<>();
    private @Nullable Node heir;
    private long pauseEndsMs;
    private long invitationEndsMs;
    private boolean polling;

    Abdication(Seat seat) {
        this.seat = seat;
    }

    boolean isPaused() {
        return heir != null;
    }

    /** Only one replica is told of a pause. A second could win after the first had taken writes. */
    void pauseFor(Node replica) {
        if (!seat.myself().isVoter() || seat.health().isInDoubt() || (heir != null && !heir.equals(replica))) {
            return;
        }
        seat.environment().log("Holding writes for node " + replica.id() + " to take over");
        heir = replica;
        pauseEndsMs = seat.nowMs() + PAUSE_TIMEOUTS * seat.store().options().manualTimeoutMs();
        seat.store().holdWrites(true);
        seat.quorum().setPaused(true);
        announcePause();
    }

    /** Invites one replica after another. The task runs when one has taken over, or none will. */
    void handOver(Runnable then) {
        afterwards.add(then);
        uninvited.clear();
        uninvited.addAll(seat.heirsOf(seat.myself()));
    }

    /** Not while replies are held, which the end of this primary's term would leave uncertain. */
    void announcePause() {
        if (heir != null && !seat.quorum().isQuiet()) {
            if (!polling) {
                polling = true;
                seat.store().after(POLL_MS, () -> {
                    polling = false;
                    announcePause();
                });
            }
        } else if (heir != null) {
            seat.refreshOffset();
            seat.courier().announcePause(heir);
        }
    }

    void review() {
        boolean reigns = seat.myself().isVoter();
        if (heir != null && (!reigns || seat.nowMs() >= pauseEndsMs)) {
            if (reigns) {
                seat.environment().log("Node " + heir.id() + " has not taken over, so writes go on");
            }
            heir = null;
            seat.quorum().setPaused(false);
            seat.courier().endPause();
        }
        if (afterwards.isEmpty() || (reigns && (isPaused() || seat.nowMs() < invitationEndsMs))) {
            return;
        }
        if (reigns && !uninvited.isEmpty()) {
            invitationEndsMs = seat.nowMs() + INVITATION_MS;
            seat.courier().startManualFailover(uninvited.removeFirst(), false);
        } else {
            afterwards.forEach(task -> seat.store().after(0, task));
            afterwards.clear();
        }
    }
}
