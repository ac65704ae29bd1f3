package io.kermes.dataplane.command;

/** What CLIENT LIST shows of a client's key tracking. */
public interface TrackingStatus {
    /** The client that gets its invalidations, or zero for itself. */
    long redirectId();

    String listFlags();
}
