package io.kermes.dataplane.replication.quorum;

/** What becomes of a command that uses data. */
public enum Admission {
    /** It runs, and its reply waits for its round. */
    RUN,
    /** It is offered again when the admission changes. */
    WAIT,
    REFUSE
}
