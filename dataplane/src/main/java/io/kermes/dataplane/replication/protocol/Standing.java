package io.kermes.dataplane.replication.protocol;

/** Whether a primary may act as one. Only one that has just started, and is set to yield, is ever in doubt. */
public enum Standing {
    APPOINTED,
    /** It has yet to hear whether a replica has more than it does. */
    WAITING,
    /** One has. It serves nothing until it is made a replica, or told to lead all the same. */
    BEHIND
}
