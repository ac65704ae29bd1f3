package io.kermes.dataplane.health;

import static io.kermes.dataplane.health.Metric.counter;
import static io.kermes.dataplane.health.Metric.flag;
import static io.kermes.dataplane.health.Metric.gauge;
import static io.kermes.dataplane.health.Metric.mark;

import java.util.List;
import java.util.Map;

/**
 * The fields that are one sample each. A {@code redis_} name has redis_exporter's type, even where a counter would fit
 * better. A field that it lacks, or names in a way that promtool refuses, has a {@code kermes_} name.
 */
final class PlainMetrics {
    private static final List<Metric> PROCESS = List.of(
            mark("redis_version", "redis_up", "Always 1, as the server answers for itself."),
            gauge("uptime_in_seconds", "redis_uptime_in_seconds", "Time since the start."),
            gauge("start_time_usec", "redis_start_time_seconds", "Unix time of the start.")
                    .fromMicros(),
            gauge("process_id", "redis_process_id", "The id of the process."),
            counter("used_cpu_sys", "redis_cpu_sys_seconds_total", "CPU time in the kernel."),
            counter("used_cpu_user", "redis_cpu_user_seconds_total", "CPU time outside the kernel."),
            counter("used_cpu_sys_children", "redis_cpu_sys_children_seconds_total", "Always 0: nothing forks."),
            counter("used_cpu_user_children", "redis_cpu_user_children_seconds_total", "Always 0: nothing forks."),
            counter(
                    "used_cpu_sys_main_thread",
                    "redis_cpu_sys_main_thread_seconds_total",
                    "The data thread's, in the kernel."),
            counter(
                    "used_cpu_user_main_thread",
                    "redis_cpu_user_main_thread_seconds_total",
                    "The data thread's, outside it."));

    private static final List<Metric> CLIENTS = List.of(
            gauge("connected_clients", "redis_connected_clients", "Open connections."),
            gauge("blocked_clients", "redis_blocked_clients", "Clients whose command waits."),
            gauge("tracking_clients", "redis_tracking_clients", "Clients with tracking on."),
            gauge("maxclients", "redis_config_maxclients", "The limit on connections."),
            gauge("client_recent_max_input_buffer", "redis_client_recent_max_input_buffer_bytes", "The largest one."),
            gauge("client_recent_max_output_buffer", "redis_client_recent_max_output_buffer_bytes", "The largest one."),
            counter("total_connections_received", "redis_connections_received_total", "Connections accepted."),
            counter("rejected_connections", "redis_rejected_connections_total", "Connections refused at the limit."),
            counter("evicted_clients", "kermes_evicted_clients_total", "Clients closed for maxmemory-clients."),
            counter(
                    "client_output_buffer_limit_disconnections",
                    "kermes_output_limit_disconnections_total",
                    "Clients closed for unread output."),
            counter("acl_access_denied_auth", "kermes_failed_logins_total", "Logins refused."),
            counter("total_net_input_bytes", "redis_net_input_bytes_total", "Bytes read from clients."),
            counter("total_net_output_bytes", "redis_net_output_bytes_total", "Bytes sent to clients."));

    private static final List<Metric> OPERATIONS = List.of(
            counter("total_commands_processed", "redis_commands_processed_total", "Commands run."),
            counter("total_error_replies", "kermes_error_replies_total", "Error replies of every code."),
            counter("keyspace_hits", "redis_keyspace_hits_total", "Reads that found their key."),
            counter("keyspace_misses", "redis_keyspace_misses_total", "Reads that did not find their key."),
            counter("expired_keys", "redis_expired_keys_total", "Keys removed because their time ran out."),
            counter("evicted_keys", "redis_evicted_keys_total", "Keys removed to stay under maxmemory."),
            gauge("pubsub_channels", "redis_pubsub_channels", "Channels with a subscriber."),
            gauge("pubsub_patterns", "redis_pubsub_patterns", "Patterns with a subscriber."),
            gauge("tracking_total_keys", "redis_tracking_total_keys", "Keys that clients track."),
            gauge("tracking_total_items", "redis_tracking_total_items", "Pairs of a tracked key and its client."),
            gauge("tracking_total_prefixes", "redis_tracking_total_prefixes", "Prefixes that clients track."),
            gauge("number_of_cached_scripts", "redis_number_of_cached_scripts", "Scripts in the cache."),
            gauge("slowlog_length", "redis_slowlog_length", "Entries in the slow log."),
            gauge("slowlog_last_id", "redis_slowlog_last_id", "The id of the slow log's newest entry."),
            gauge("slowlog_last_usec", "redis_last_slow_execution_duration_seconds", "How long that entry took.")
                    .fromMicros());

    private static final List<Metric> MEMORY = List.of(
            gauge("used_memory", "redis_memory_used_bytes", "Memory that counts against maxmemory."),
            gauge("used_memory_rss", "redis_memory_used_rss_bytes", "Resident memory, with the JVM's."),
            gauge("used_memory_peak", "redis_memory_used_peak_bytes", "The most that was used."),
            gauge("used_memory_dataset", "redis_memory_used_dataset_bytes", "Memory that holds data."),
            gauge("used_memory_overhead", "redis_memory_used_overhead_bytes", "Used memory that holds no data."),
            gauge("used_memory_lua", "redis_memory_used_lua_bytes", "Memory of the interpreter for EVAL."),
            gauge("maxmemory", "redis_memory_max_bytes", "The limit on used memory, or 0."),
            gauge("maxmemory", "redis_config_maxmemory", "The limit on used memory in bytes, or 0."),
            gauge("total_system_memory", "redis_total_system_memory_bytes", "The machine's memory."),
            gauge("allocator_allocated", "redis_allocator_allocated_bytes", "Memory in live blocks."),
            gauge("allocator_active", "redis_allocator_active_bytes", "Memory in pages that are in use."),
            gauge("allocator_resident", "redis_allocator_resident_bytes", "Memory that the allocator holds."),
            gauge("allocator_frag_ratio", "redis_allocator_frag_ratio", "Active memory over allocated memory."),
            gauge("allocator_frag_bytes", "redis_allocator_frag_bytes", "Active memory less allocated memory."),
            gauge("mem_fragmentation_ratio", "redis_mem_fragmentation_ratio", "Resident memory over used memory."),
            gauge("mem_fragmentation_bytes", "redis_mem_fragmentation_bytes", "Resident memory less used memory."),
            gauge("mem_clients_normal", "redis_mem_clients_normal", "Bytes in clients' buffers."),
            gauge("lazyfree_pending_objects", "redis_lazyfree_pending_objects", "Keys that wait to be freed."),
            gauge("java_heap_bytes", "kermes_java_heap_bytes", "The size of the Java heap."));

    private static final List<Metric> PERSISTENCE = List.of(
            gauge("loading", "redis_loading_dump_file", "1 while data is loading."),
            gauge(
                    "rdb_changes_since_last_save",
                    "redis_rdb_changes_since_last_save",
                    "Changes that no RDB file holds."),
            gauge("rdb_bgsave_in_progress", "redis_rdb_bgsave_in_progress", "1 during a save."),
            gauge("rdb_last_save_time", "redis_rdb_last_save_timestamp_seconds", "Unix time of the last save."),
            flag("rdb_last_bgsave_status", "ok", "redis_rdb_last_bgsave_status", "0 if the last save failed."),
            gauge("rdb_last_bgsave_time_sec", "kermes_rdb_last_save_duration_seconds", "Of the last save, or -1."),
            gauge("rdb_current_bgsave_time_sec", "kermes_rdb_current_save_duration_seconds", "Of this save, or -1."),
            gauge("aof_enabled", "redis_aof_enabled", "1 with appendonly."),
            gauge("aof_rewrite_in_progress", "redis_aof_rewrite_in_progress", "1 during a rewrite."),
            gauge("aof_rewrite_scheduled", "redis_aof_rewrite_scheduled", "1 while a rewrite waits."),
            flag("aof_last_bgrewrite_status", "ok", "redis_aof_last_bgrewrite_status", "0 if the last rewrite failed."),
            flag("aof_last_write_status", "ok", "redis_aof_last_write_status", "0 while the AOF cannot be written."),
            gauge(
                    "aof_last_rewrite_time_sec",
                    "kermes_aof_last_rewrite_duration_seconds",
                    "Of the last rewrite, or -1."),
            gauge("aof_current_rewrite_time_sec", "kermes_aof_current_rewrite_duration_seconds", "Of this one, or -1."),
            gauge("aof_current_size", "redis_aof_current_size_bytes", "The size of the AOF."),
            gauge("aof_base_size", "redis_aof_base_size_bytes", "Its size after the last rewrite."),
            gauge("aof_buffer_length", "redis_aof_buffer_length", "Bytes that wait to be written."),
            gauge("latest_fork_usec", "redis_latest_fork_seconds", "Always 0: nothing forks.")
                    .fromMicros());

    private static final List<Metric> REPLICATION = List.of(
            flag("role", "master", "kermes_primary", "1 on a primary, and 0 on a replica."),
            gauge("master_isolated", "kermes_primary_isolated", "1 on a primary that is fenced off from its replicas."),
            gauge("master_term", "kermes_replication_term", "The term of this copy's history."),
            gauge("connected_slaves", "redis_connected_slaves", "Replicas that are connected."),
            gauge("master_repl_offset", "redis_master_repl_offset", "The offset of the replication stream."),
            gauge("second_repl_offset", "redis_second_repl_offset", "Where the previous history ended, or -1."),
            gauge("slave_priority", "redis_slave_priority", "This replica's replica-priority."),
            gauge("repl_backlog_active", "redis_repl_backlog_is_active", "1 while the backlog records."),
            gauge("repl_backlog_size", "redis_replication_backlog_bytes", "The limit on the backlog."),
            gauge("repl_backlog_histlen", "redis_repl_backlog_history_bytes", "What the backlog holds."),
            gauge(
                    "repl_backlog_first_byte_offset",
                    "redis_repl_backlog_first_byte_offset",
                    "Where the backlog starts."),
            gauge("sync_full", "redis_replica_resyncs_full", "Full syncs served."),
            gauge("sync_partial_ok", "redis_replica_partial_resync_accepted", "Partial syncs served."),
            gauge("sync_partial_err", "redis_replica_partial_resync_denied", "Partial syncs refused."));

    private static final List<Metric> DURABILITY = List.of(
            flag("durability", "replicated", "kermes_durability_replicated", "1 with replicated durability."),
            flag("durability_state", "serving", "kermes_durability_serving", "1 on a primary that has its majority."),
            flag(
                    "durability_state",
                    "proving",
                    "kermes_durability_proving",
                    "1 on a nominee that is not yet in office."),
            flag("durability_state", "no-majority", "kermes_durability_no_majority", "1 on a primary that lost it."),
            gauge("durability_member", "kermes_durability_member", "1 if its roster names this copy."),
            gauge(
                    "durability_settled",
                    "kermes_durability_settled",
                    "1 on a primary whose roster is final and connected."));

    private static final List<Metric> CLUSTER = List.of(
            gauge("cluster_enabled", "redis_cluster_enabled", "1 on a node of a cluster."),
            flag("cluster_state", "ok", "redis_cluster_state", "0 while this node holds the cluster to be down."),
            gauge("cluster_slots_assigned", "redis_cluster_slots_assigned", "Slots that have an owner."),
            gauge("cluster_slots_ok", "redis_cluster_slots_ok", "Slots whose owner answers."),
            gauge("cluster_slots_pfail", "redis_cluster_slots_pfail", "Slots whose owner is suspected."),
            gauge("cluster_slots_fail", "redis_cluster_slots_fail", "Slots whose owner has failed."),
            gauge("cluster_known_nodes", "redis_cluster_known_nodes", "Nodes, with this one."),
            gauge("cluster_size", "redis_cluster_size", "Primaries that own slots."),
            gauge("cluster_current_epoch", "redis_cluster_current_epoch", "The highest epoch seen."),
            gauge("cluster_my_epoch", "redis_cluster_my_epoch", "The epoch of this node's shard."),
            counter("cluster_stats_messages_sent", "kermes_cluster_messages_sent_total", "Messages sent on the bus."),
            counter(
                    "cluster_stats_messages_received",
                    "kermes_cluster_messages_received_total",
                    "Messages read from it."));

    private static final List<Metric> SENTINEL = List.of(
            gauge("sentinel_masters", "redis_sentinel_masters", "Primaries that are monitored."),
            gauge("sentinel_tilt", "redis_sentinel_tilt", "1 while the sentinel distrusts its clock."),
            gauge("sentinel_running_scripts", "redis_sentinel_running_scripts", "Scripts that are running."),
            gauge("sentinel_scripts_queue_length", "redis_sentinel_scripts_queue_length", "Scripts that wait."));

    private PlainMetrics() {}

    static void write(Map<String, String> fields, Page page) {
        Rows row = Rows.one(Labels.NONE, fields);
        List.of(PROCESS, CLIENTS, OPERATIONS, MEMORY, PERSISTENCE, REPLICATION, DURABILITY, CLUSTER, SENTINEL)
                .forEach(metrics -> row.write(metrics, page));
    }
}
