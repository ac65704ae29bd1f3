package io.kermes.dataplane.health;

import static io.kermes.dataplane.health.Metric.counter;
import static io.kermes.dataplane.health.Metric.flag;
import static io.kermes.dataplane.health.Metric.gauge;
import static io.kermes.dataplane.health.Metric.mark;

import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** The fields that are a sample for each command, database, replica and so on, with redis_exporter's labels. */
final class LabelledMetrics {
    /** So many databases have samples while they are empty, so that a flush shows as 0 and not as a gap. */
    private static final int ALWAYS_SHOWN_DATABASES = 16;

    private static final String ERROR_PREFIX = "errorstat_";
    private static final Pattern ERROR_CODE = Pattern.compile("[A-Z]+");
    private static final Pattern COMMAND_FIELD = Pattern.compile("cmdstat_(.+)");
    private static final Pattern DATABASE_FIELD = Pattern.compile("(db\\d+)");
    private static final Pattern SPIKE_FIELD = Pattern.compile("spike_(.+)");
    private static final Pattern REPLICA_FIELD = Pattern.compile("slave(\\d+)");
    private static final Pattern MONITORED_FIELD = Pattern.compile("master(\\d+)");

    private static final List<String> INSTANCE_LABELS = List.of(
            "maxmemory_policy",
            "os",
            "process_id",
            "redis_build_id",
            "redis_mode",
            "redis_version",
            "role",
            "run_id",
            "tcp_port");
    private static final List<Metric> INSTANCE = List.of(mark("run_id", "redis_instance_info", "What this server is."));
    private static final List<Metric> BUILD =
            List.of(mark("kermes_version", "kermes_build_info", "Which Kermes this is."));

    private static final List<Metric> COMMAND = List.of(
            counter("calls", "redis_commands_total", "Calls of a command."),
            counter("usec", "redis_commands_duration_seconds_total", "Time spent in a command.")
                    .fromMicros(),
            counter("rejected_calls", "redis_commands_rejected_calls_total", "Calls refused before they ran."),
            counter("failed_calls", "redis_commands_failed_calls_total", "Calls that ran, and gave an error."));

    private static final List<Metric> DATABASE = List.of(
            gauge("keys", "redis_db_keys", "Keys in a database."),
            gauge("expires", "redis_db_keys_expiring", "Keys with an expiry time."),
            gauge("avg_ttl", "redis_db_avg_ttl_seconds", "An estimate of the time that those have left.")
                    .fromMs());

    private static final List<Metric> SPIKE = List.of(
            gauge("time", "redis_latency_spike_last", "Unix time of an event's latest spike."),
            gauge("ms", "redis_latency_spike_duration_seconds", "How long that spike took.")
                    .fromMs());

    private static final List<Metric> LINK = List.of(
            flag("master_link_status", "up", "redis_master_link_up", "1 while this replica follows its primary."),
            gauge("master_last_io_seconds_ago", "redis_master_last_io_seconds_ago", "The link's silence, or -1."),
            gauge("master_sync_in_progress", "redis_master_sync_in_progress", "1 during a full sync."),
            gauge("slave_repl_offset", "redis_slave_repl_offset", "The offset that this replica has reached."));
    private static final List<Metric> FOLLOWER = List.of(mark("master_host", "redis_slave_info", "Whom it follows."));

    private static final List<Metric> REPLICA = List.of(
            gauge("offset", "redis_connected_slave_offset_bytes", "The offset that a replica has confirmed."),
            gauge("lag", "redis_connected_slave_lag_seconds", "Time since it last did so."));

    private static final List<Metric> MONITORED = List.of(
            gauge("slaves", "redis_sentinel_master_slaves", "Replicas of a monitored primary."),
            gauge("sentinels", "redis_sentinel_master_sentinels", "Sentinels that monitor it."));
    private static final List<Metric> MONITORED_STATUS =
            List.of(flag("status", "ok", "redis_sentinel_master_status", "0 while it is held to be down."));

    private LabelledMetrics() {}

    static void write(Map<String, String> fields, Page page) {
        Rows.labelledBy(INSTANCE_LABELS, fields).write(INSTANCE, page);
        Rows.labelledBy(List.of("java_version", "kermes_version"), fields).write(BUILD, page);
        Rows.matching(COMMAND_FIELD, fields, (name, _) -> Labels.of("cmd", name))
                .write(COMMAND, page);
        Rows.matching(SPIKE_FIELD, fields, (event, _) -> Labels.of("event_name", event))
                .write(SPIKE, page);
        writeErrors(fields, page);
        writeDatabases(fields, page);
        writeReplication(fields, page);
        Rows.matching(MONITORED_FIELD, fields, (_, row) -> monitored(row)).write(MONITORED, page);
        Rows.matching(
                        MONITORED_FIELD,
                        fields,
                        (_, row) -> monitored(row).and("master_status", row.getOrDefault("status", "")))
                .write(MONITORED_STATUS, page);
    }

    /** A script's error starts with whatever word it likes, such as a key's name, so only a word in capitals is shown. */
    private static void writeErrors(Map<String, String> fields, Page page) {
        SortedMap<String, Long> counts = new TreeMap<>();
        fields.forEach((field, value) -> {
            if (field.startsWith(ERROR_PREFIX)) {
                String code = field.substring(ERROR_PREFIX.length());
                long count = Long.parseLong(Rows.pairs(value).getOrDefault("count", "0"));
                counts.merge(ERROR_CODE.matcher(code).matches() ? code : "other", count, Long::sum);
            }
        });
        page.begin("redis_errors_total", Page.Type.COUNTER, "Error replies, by their code.");
        counts.forEach((code, count) -> page.add(Labels.of("err", code), count.toString()));
    }

    private static void writeDatabases(Map<String, String> fields, Page page) {
        Rows rows = Rows.matching(DATABASE_FIELD, fields, (name, _) -> Labels.of("db", name));
        int shown = Math.min(Integer.parseInt(fields.getOrDefault("databases", "0")), ALWAYS_SHOWN_DATABASES);
        for (int number = 0; number < shown; number++) {
            rows.byLabels().putIfAbsent(Labels.of("db", "db" + number), Map.of("keys", "0", "expires", "0"));
        }
        rows.write(DATABASE, page);
    }

    private static void writeReplication(Map<String, String> fields, Page page) {
        Labels primary = Labels.of("master_host", fields.getOrDefault("master_host", ""))
                .and("master_port", fields.getOrDefault("master_port", ""));
        Rows.one(primary, fields).write(LINK, page);
        Rows.one(primary.and("read_only", fields.getOrDefault("slave_read_only", "")), fields)
                .write(FOLLOWER, page);
        Rows.matching(REPLICA_FIELD, fields, (_, row) -> replica(row)).write(REPLICA, page);
    }

    private static Labels replica(Map<String, String> row) {
        return Labels.of("slave_ip", row.getOrDefault("ip", ""))
                .and("slave_port", row.getOrDefault("port", ""))
                .and("slave_state", row.getOrDefault("state", ""));
    }

    private static Labels monitored(Map<String, String> row) {
        return Labels.of("master_address", row.getOrDefault("address", ""))
                .and("master_name", row.getOrDefault("name", ""));
    }
}
