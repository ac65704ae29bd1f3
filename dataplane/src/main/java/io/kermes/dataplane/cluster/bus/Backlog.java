package io.kermes.dataplane.cluster.bus;

import io.kermes.dataplane.cluster.wire.MessageReader;

/**
 * What one link's unsent bytes mean for published messages. Publishers wait for a link that is behind, so a burst loses
 * nothing. One that stays behind misses messages instead, so that a frozen peer does not stop the others.
 */
final class Backlog {
    static final long BEHIND_BYTES = 1 << 20;
    static final long MAX_WAIT_MS = 2000;

    /** Only a script or a transaction gets this far. One more message still leaves the link open for heartbeats. */
    static final long FULL_BYTES = Outbox.MAX_QUEUED_BYTES - MessageReader.MAX_MESSAGE_BYTES - BEHIND_BYTES / 16;

    private long caughtUpMs;
    private boolean missing;

    Backlog(long nowMs) {
        caughtUpMs = nowMs;
    }

    boolean takesMessage(long queuedBytes, long nowMs) {
        if (queuedBytes <= BEHIND_BYTES) {
            caughtUpMs = nowMs;
            missing = false;
        }
        return queuedBytes <= FULL_BYTES && isPatient(nowMs);
    }

    boolean holdsPublishers(long queuedBytes, long nowMs) {
        return queuedBytes > BEHIND_BYTES && isPatient(nowMs);
    }

    /** Returns whether it is the first since the link last caught up. */
    boolean noteMiss() {
        boolean first = !missing;
        missing = true;
        return first;
    }

    private boolean isPatient(long nowMs) {
        return nowMs - caughtUpMs <= MAX_WAIT_MS;
    }
}
