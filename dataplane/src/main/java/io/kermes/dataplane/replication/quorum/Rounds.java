package io.kermes.dataplane.replication.quorum;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** Replies wait in numbered rounds, one for each turn of the event loop in which data was used. */
final class Rounds {
    /** Beyond this many the last one grows, and so waits longer than it must. */
    private static final int MAX_CLOSED = 4096;

    private final Site site;
    private final Runnable closer;
    private final Deque<Round> closed = new ArrayDeque<>();
    private long open = 1;
    private boolean joined;
    /** The last that was given up for its age. Until it would have been released, there is no point in another. */
    private @Nullable Round overdue;

    /**
     * @param offset what a majority must confirm
     * @param changedOffset what must be safe
     */
    private record Round(long number, long offset, long changedOffset, long closedMs) {
        boolean isMet(long confirmedOffset, long safeOffset) {
            return confirmedOffset >= offset && safeOffset >= changedOffset;
        }
    }

    /** {@code close} runs at the end of each turn in which the open round was joined, and must call {@link #close}. */
    Rounds(Site site, Runnable close) {
        this.site = site;
        this.closer = () -> {
            if (joined) {
                close.run();
            }
        };
    }

    long join() {
        if (!joined) {
            joined = true;
            site.after(0, closer);
        }
        return open;
    }

    boolean isIdle() {
        return !joined && closed.isEmpty();
    }

    boolean isStalled() {
        return overdue != null;
    }

    void close(long offset, long changedOffset) {
        long closedMs = closed.size() < MAX_CLOSED ? site.nowMs() : closed.removeLast().closedMs;
        closed.add(new Round(open++, offset, changedOffset, closedMs));
        joined = false;
    }

    void release(long confirmedOffset, long safeOffset) {
        if (overdue != null && overdue.isMet(confirmedOffset, safeOffset)) {
            overdue = null;
        }
        Round last = null;
        while (!closed.isEmpty() && closed.getFirst().isMet(confirmedOffset, safeOffset)) {
            last = closed.removeFirst();
        }
        if (last != null) {
            site.release(last.number);
        }
    }

    void abandonIfOverdue(long timeoutMs) {
        if (!closed.isEmpty() && site.nowMs() - closed.getFirst().closedMs >= timeoutMs) {
            Round last = closed.getLast();
            abandon("no majority of the copies confirmed it in time");
            overdue = last;
        }
    }

    void abandon(String why) {
        overdue = null;
        if (!isIdle()) {
            closed.clear();
            joined = false;
            site.abandon(why);
            site.release(open++);
        }
    }
}
