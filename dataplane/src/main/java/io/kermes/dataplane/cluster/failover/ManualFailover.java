package io.kermes.dataplane.cluster.failover;

import io.kermes.dataplane.cluster.state.Node;
import org.jspecify.annotations.Nullable;

/** A replica's side of a failover that was asked for: the primary pauses, the replica catches up, and then it may bid. */
final class ManualFailover {
    private static final long POLL_MS = 1;

    private enum Step {
        NONE,
        AWAITING_PAUSE,
        CATCHING_UP,
        READY
    }

    private final Seat seat;
    private final Runnable review;
    private Step step = Step.NONE;
    private @Nullable Node primary;
    private long deadlineMs;
    private long finalOffset;
    private boolean polling;

    ManualFailover(Seat seat, Runnable review) {
        this.seat = seat;
        this.review = review;
    }

    boolean isReady() {
        return step == Step.READY;
    }

    /** @param forced whether to go ahead without the primary, and so without what it has yet to send */
    void begin(boolean forced) {
        primary = seat.state().shardPrimary();
        seat.environment().log("Starting a " + (forced ? "forced" : "manual") + " failover of node " + primary.id());
        deadlineMs = seat.nowMs() + seat.store().options().manualTimeoutMs();
        step = forced ? Step.READY : Step.AWAITING_PAUSE;
        if (!forced) {
            seat.courier().startManualFailover(primary, false);
        }
    }

    /** The primary is about to stop, or has restarted with less than this replica has. */
    void onInvited(boolean forced) {
        if (forced ? step != Step.READY && seat.hasData() : step == Step.NONE && seat.isStreaming()) {
            begin(forced);
        }
    }

    void onPaused(long offset) {
        if (step == Step.AWAITING_PAUSE || step == Step.CATCHING_UP) {
            step = Step.CATCHING_UP;
            finalOffset = offset;
        }
    }

    void review() {
        if (step == Step.NONE) {
            return;
        }
        if (!seat.state().shardPrimary().equals(primary)) {
            step = Step.NONE;
        } else if (seat.nowMs() >= deadlineMs) {
            seat.environment().log("The manual failover has timed out");
            step = Step.NONE;
        } else if (step == Step.CATCHING_UP) {
            catchUp();
        }
    }

    private void catchUp() {
        if (seat.isStreaming() && seat.offset() >= finalOffset) {
            step = Step.READY;
        } else if (!polling) {
            polling = true;
            seat.store().after(POLL_MS, () -> {
                polling = false;
                review.run();
            });
        }
    }
}
