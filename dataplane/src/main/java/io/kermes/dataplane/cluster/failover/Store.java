package io.kermes.dataplane.cluster.failover;

import io.kermes.dataplane.replication.protocol.Follower;
import io.kermes.dataplane.replication.protocol.Replicator;

/** The server whose data the shard keeps. No method calls back before it returns. */
public interface Store {
    /** For reading its state. */
    Replicator replicator();

    Options options();

    /** Does nothing if it follows that primary already. */
    void follow(Follower.Primary primary);

    /** Follows a primary with whose data its own has nothing to do. */
    void followAfresh(Follower.Primary primary);

    /** Turns from a replica into a primary, and drops the keys of slots that it does not own once it may change data. */
    void promote();

    /** Ends a primary's doubt. */
    void lead();

    void holdWrites(boolean held);

    /** How many replicas are being sent its stream. */
    int attachedReplicas();

    void after(long delayMs, Runnable task);

    /**
     * @param automatic whether a replica takes over without being told to
     * @param validityFactor zero for data of any age
     * @param migrates whether a node moves to another shard by itself
     */
    record Options(
            boolean automatic,
            int validityFactor,
            long pingPeriodMs,
            long manualTimeoutMs,
            boolean migrates,
            int migrationBarrier) {}
}
