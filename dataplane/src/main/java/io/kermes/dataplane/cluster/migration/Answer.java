package io.kermes.dataplane.cluster.migration;

/** The target's status replies. No data command gives any of them. */
public enum Answer {
    READY,
    /** The target's replicas have all that was sent before. */
    SYNCED,
    TAKEN,
    /** It is followed by the highest epoch that the node has seen. */
    DECLINED
}
