package io.kermes.dataplane.cluster.migration;

/** The target's status replies. No data command gives any of them. */
public enum Answer {
    READY,
    TAKEN,
    DECLINED
}
