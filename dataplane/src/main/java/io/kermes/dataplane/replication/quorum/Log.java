package io.kermes.dataplane.replication.quorum;

import java.util.Map;

/** The replication stream, as a {@link Quorum} sees it. */
public interface Log {
    Rank rank();

    long offset();

    /** The offset that a file's notes record. */
    long offsetIn(Map<String, String> notes);

    /** This replica has reached an entry of that term. */
    void setTerm(long term);

    /** This nominee has been proved: its stream goes on from here, in that term. */
    void beginTerm(long term);

    /** This primary is out of office: its stream stands still, and its replicas must promise anew. */
    void endTerm();
}
