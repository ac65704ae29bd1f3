package io.kermes.dataplane.cluster.state;

public enum Liveness {
    UP,
    /** This node has had no answer for the node time-out: Redis's PFAIL. */
    SUSPECTED,
    /** A majority of the slot owners have had none: Redis's FAIL. */
    FAILED
}
