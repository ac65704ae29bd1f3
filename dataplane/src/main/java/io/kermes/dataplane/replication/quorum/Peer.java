package io.kermes.dataplane.replication.quorum;

/** A copy that follows this primary in its present term, over one connection. */
public final class Peer {
    static final long NOTHING = -1;

    final Copy copy;
    /** What it had applied when it last said that it had promised nobody else. */
    long confirmedOffset = NOTHING;

    long keptOffset = NOTHING;
    /** Where the stream ended when it was first heard. It has caught up once it has confirmed that. */
    long joinOffset = NOTHING;

    Peer(Copy copy) {
        this.copy = copy;
    }

    boolean isHeard() {
        return confirmedOffset != NOTHING;
    }
}
