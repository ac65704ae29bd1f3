package io.kermes.dataplane.replication.protocol;

import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;

/**
 * Whether a primary is cut off from its replicas, so that one of them may be taking its place.
 *
 * <p>The verdict follows from the clock whenever it is asked for, so it holds at once after a freeze. From then on, what
 * arrives may have lain in a socket all that time. So only an answer counts, and as of when its question was asked.
 */
public final class Isolation {
    private static final long NOT_ASKED = Long.MAX_VALUE;

    private final LongSupplier clockMs;
    private final BooleanSupplier hasReplicas;
    private long timeoutMs;
    private long contactMs;
    private boolean missesReplica;
    private long askedOffset = NOT_ASKED;
    private long askedMs;

    /** {@code hasReplicas} tells whether any that is connected has been in step with this primary. */
    public Isolation(LongSupplier clockMs, BooleanSupplier hasReplicas) {
        this.clockMs = clockMs;
        this.hasReplicas = hasReplicas;
        this.contactMs = clockMs.getAsLong();
    }

    /** Zero is never. */
    public void setTimeoutMs(long newTimeoutMs) {
        timeoutMs = newTimeoutMs;
    }

    public boolean isIsolated() {
        return hasBeenAloneFor(timeoutMs);
    }

    /** Whether it is time to ask for a sign of life. */
    public boolean isWorried() {
        return hasBeenAloneFor(timeoutMs / 2);
    }

    public boolean awaitsAnswer() {
        return askedOffset != NOT_ASKED;
    }

    /** The replicas have been asked to confirm an offset that the stream has only just reached. */
    public void onAsked(long offset) {
        askedOffset = offset;
        askedMs = clockMs.getAsLong();
    }

    /** A replica has sent anything at all. */
    public void onHeard() {
        if (!isIsolated()) {
            reset();
        }
    }

    public void onConfirmed(long offset) {
        if (offset >= askedOffset) {
            askedOffset = NOT_ASKED;
            contactMs = Math.max(contactMs, askedMs);
        }
    }

    /** Somebody who would have a say in a failover has answered a question that was asked so long ago. */
    public void onReached(long agoMs) {
        contactMs = Math.max(contactMs, clockMs.getAsLong() - agoMs);
    }

    /** Call before it stops counting as connected. One that hangs up on an isolated primary may have been promoted. */
    public void onReplicaLeaving(boolean wasDropped) {
        missesReplica |= wasDropped || isIsolated();
    }

    /** Forgets the silence so far, and the replicas that were lost to it. */
    public void reset() {
        contactMs = clockMs.getAsLong();
        missesReplica = false;
        askedOffset = NOT_ASKED;
    }

    private boolean hasBeenAloneFor(long ms) {
        return timeoutMs > 0 && clockMs.getAsLong() - contactMs > ms && (missesReplica || hasReplicas.getAsBoolean());
    }
}
