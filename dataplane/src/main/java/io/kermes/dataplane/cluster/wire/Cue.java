package io.kermes.dataplane.cluster.wire;

/** What a header can say about failover. */
public enum Cue {
    /** The sender holds its writers for the receiver to take over, so the header's offset is final. */
    PAUSED(0, Layout.MESSAGE_PAUSED),
    /** The failover is to go ahead although the primary has not failed. */
    FORCED(0, Layout.MESSAGE_FORCED),
    /** The sender is a replica that takes over only when it is told to. */
    NO_FAILOVER(Layout.NODE_NO_FAILOVER, 0);

    final int nodeFlag;
    final int messageFlag;

    Cue(int nodeFlag, int messageFlag) {
        this.nodeFlag = nodeFlag;
        this.messageFlag = messageFlag;
    }
}
