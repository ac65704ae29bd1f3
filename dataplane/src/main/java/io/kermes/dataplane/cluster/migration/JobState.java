package io.kermes.dataplane.cluster.migration;

import java.util.Locale;

public enum JobState {
    QUEUED,
    CONNECTING,
    SNAPSHOTTING,
    REPLICATING,
    /** The slots are paused while the target catches up. */
    FAILOVER_PAUSED,
    /** The slots have been offered, and only the target can say whose they are. */
    FAILOVER_GRANTED,
    RECEIVING,
    SUCCESS,
    FAILED,
    CANCELLED;

    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    boolean isFinal() {
        return this == SUCCESS || this == FAILED || this == CANCELLED;
    }
}
