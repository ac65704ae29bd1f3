package io.kermes.dataplane.cluster;

import io.kermes.dataplane.cluster.failover.Store;
import io.kermes.dataplane.cluster.state.NodeId;
import io.kermes.dataplane.command.WriteHold;
import io.kermes.dataplane.command.feature.Services;
import io.kermes.dataplane.config.Config;
import io.kermes.dataplane.replication.Replication;
import io.kermes.dataplane.replication.ReplicationSettings;
import io.kermes.dataplane.replication.protocol.Follower;
import io.kermes.dataplane.replication.protocol.Replicator;
import java.util.concurrent.TimeUnit;

/** This server's replication and keys, as failovers use them. */
final class ServerStore implements Store {
    private final Replication replication;
    private final Services services;
    private final WriteHold writes;
    private final Runnable dropForeignKeys;

    ServerStore(Replication replication, Services services, Runnable dropForeignKeys) {
        this.replication = replication;
        this.services = services;
        this.writes = services.newWriteHold();
        this.dropForeignKeys = dropForeignKeys;
    }

    /** Replicas that ask for another id are refused. */
    void setId(NodeId id) {
        replication.setName(id.text());
    }

    /** Becomes a primary of no shard. */
    void reset() {
        replication.lead();
        services.dispatcher().betweenCommands(() -> {
            dropForeignKeys.run();
            replicator().leaveShard();
        });
    }

    @Override
    public Replicator replicator() {
        return replication.replicator();
    }

    @Override
    public Options options() {
        Config config = services.config();
        return new Options(
                !config.get(ClusterSettings.NO_FAILOVER),
                config.get(ClusterSettings.VALIDITY_FACTOR),
                TimeUnit.SECONDS.toMillis(config.get(ReplicationSettings.PING_PERIOD_SECONDS)),
                config.get(ClusterSettings.MANUAL_FAILOVER_TIMEOUT_MS),
                config.get(ClusterSettings.ALLOW_REPLICA_MIGRATION),
                config.get(ClusterSettings.MIGRATION_BARRIER));
    }

    @Override
    public void follow(Follower.Primary primary) {
        replication.follow(primary);
    }

    @Override
    public void followAfresh(Follower.Primary primary) {
        replication.followAfresh(primary);
    }

    @Override
    public void promote() {
        replication.lead();
        if (!replication.quorum().isOn()) {
            services.dispatcher().betweenCommands(dropForeignKeys);
        }
    }

    @Override
    public void lead() {
        replication.lead();
    }

    @Override
    public void holdWrites(boolean held) {
        writes.set(held);
    }

    @Override
    public int attachedReplicas() {
        return replication.onlineReplicas();
    }

    @Override
    public void after(long delayMs, Runnable task) {
        services.scheduler().after(delayMs, task);
    }
}
