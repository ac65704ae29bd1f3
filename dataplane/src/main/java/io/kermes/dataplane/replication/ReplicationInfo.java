package io.kermes.dataplane.replication;

import io.kermes.dataplane.command.admin.InfoFields;
import io.kermes.dataplane.config.Values;
import io.kermes.dataplane.net.Endpoint;
import io.kermes.dataplane.replication.protocol.Backlog;
import io.kermes.dataplane.replication.protocol.Follower;
import io.kermes.dataplane.replication.protocol.History;
import io.kermes.dataplane.replication.protocol.Replicator;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** INFO's replication section. Sentinels and clients parse it, so it keeps Redis's words. */
final class ReplicationInfo {
    private final Wiring wiring;
    private final Replication replication;
    private final Replicator replicator;

    ReplicationInfo(Wiring wiring, Replication replication) {
        this.wiring = wiring;
        this.replication = replication;
        this.replicator = replication.replicator;
    }

    void describe(InfoFields fields) {
        Follower.Primary primary = replicator.follower().primary();
        fields.put("role", primary == null ? "master" : "slave");
        if (primary != null) {
            describeLink(primary.endpoint(), fields);
        }
        describeReplicas(fields);
        describeHistory(replicator.history(), fields);
        fields.put("master_term", replicator.history().term())
                .put("master_standing", Values.nameOf(replicator.standing()))
                .put("master_isolated", replication.fence().isIsolated() ? 1 : 0)
                .put("master_isolation_timeout", wiring.get(ReplicationSettings.ISOLATION_TIMEOUT_MS))
                .put("took_over_from", replication.predecessor())
                .put("installation_id", wiring.get(ReplicationSettings.INSTALLATION));
        replication.durability().describe(fields);
    }

    private void describeLink(Endpoint primary, InfoFields fields) {
        Follower follower = replicator.follower();
        boolean up = follower.state() == Follower.State.STREAMING;
        Download download = replication.upstream.download();
        fields.put("master_host", primary.host())
                .put("master_port", primary.port())
                .put("master_link_status", up ? "up" : "down")
                .put("master_last_io_seconds_ago", up ? seconds(follower.silenceMs()) : -1)
                .put("master_sync_in_progress", download == null ? 0 : 1)
                .put("slave_read_repl_offset", replicator.history().offset())
                .put("slave_repl_offset", replicator.history().offset());
        if (download != null) {
            fields.put("master_sync_total_bytes", download.totalBytes())
                    .put("master_sync_read_bytes", download.receivedBytes())
                    .put("master_sync_last_io_seconds_ago", seconds(follower.silenceMs()));
        }
        if (!up) {
            fields.put("master_link_down_since_seconds", seconds(follower.downMs()))
                    .put("master_link_fault", follower.lastFault());
        }
        // Sentinels never promote one of priority zero. One that has no data yet must not be their last resort.
        fields.put(
                        "slave_priority",
                        wiring.get(ReplicationSettings.YIELDS)
                                        && replicator.history().term() == 0
                                ? 0
                                : wiring.get(ReplicationSettings.PRIORITY))
                .put("slave_read_only", wiring.get(ReplicationSettings.READ_ONLY) ? 1 : 0)
                .put("replica_announced", wiring.get(ReplicationSettings.ANNOUNCED) ? 1 : 0)
                .put("master_command_errors", replication.upstream.errors());
    }

    private void describeReplicas(InfoFields fields) {
        Replicas replicas = replication.replicas;
        List<Replica> all = replicas.all();
        fields.put("connected_slaves", all.size());
        if (wiring.get(ReplicationSettings.MIN_REPLICAS) > 0 && wiring.get(ReplicationSettings.MAX_LAG_SECONDS) > 0) {
            fields.put("min_slaves_good_slaves", replicas.countGood());
        }
        for (int index = 0; index < all.size(); index++) {
            Replica replica = all.get(index);
            fields.put(
                    "slave" + index,
                    "ip=" + replica.endpoint().host() + ",port="
                            + replica.endpoint().port() + ",state=" + replica.state.label + ",offset="
                            + replica.confirmedOffset + ",lag=" + replicas.lagSeconds(replica));
        }
        fields.put("master_failover_state", replication.handover.state().label);
    }

    private void describeHistory(History history, InfoFields fields) {
        Backlog backlog = history.backlog();
        fields.put("master_replid", history.id())
                .put("master_replid2", history.previousId())
                .put("master_repl_offset", history.offset())
                .put("second_repl_offset", history.previousEnd() < 0 ? -1 : history.previousEnd() + 1)
                .put("repl_backlog_active", history.isRecording() ? 1 : 0)
                .put("repl_backlog_size", wiring.get(ReplicationSettings.BACKLOG_BYTES))
                .put("repl_backlog_first_byte_offset", history.isRecording() ? backlog.start() + 1 : 0)
                .put("repl_backlog_histlen", backlog.end() - backlog.start());
    }

    private static long seconds(long ms) {
        return ms < 0 ? -1 : TimeUnit.MILLISECONDS.toSeconds(ms);
    }
}
