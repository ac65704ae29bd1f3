package io.kermes.operator.manifest;

import static io.kermes.operator.manifest.Setting.atStart;
import static io.kermes.operator.manifest.Setting.live;
import static io.kermes.operator.manifest.Syntax.COUNT;
import static io.kermes.operator.manifest.Syntax.SIZE;
import static io.kermes.operator.manifest.Syntax.YES_OR_NO;
import static io.kermes.operator.manifest.Syntax.choice;
import static io.kermes.operator.manifest.Syntax.integer;
import static io.kermes.operator.manifest.Syntax.size;

import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Which of the server's settings are the user's, and which the operator's. */
final class Catalogue {
    static final String OUTPUT_LIMITS = "client-output-buffer-limit";
    static final long MIN_LUA_BYTES = 1L << 20;
    static final long MAX_LUA_BYTES = 1L << 30;

    static final List<Setting> SETTINGS = List.of(
            atStart("io-transport", "auto", choice("auto", "epoll", "nio", "io-uring")),
            atStart("io-threads", 1, integer(1, 256)),
            atStart("tcp-backlog", 511, COUNT),
            live("tcp-keepalive", 300, COUNT),
            live("timeout", 0, COUNT),
            // The floor leaves room for the operator, replicas and sentinels.
            live("maxclients", 10_000, integer(64, Integer.MAX_VALUE)),
            live("client-query-buffer-limit", 1 << 30, size(1 << 20)),
            live(
                    OUTPUT_LIMITS,
                    "normal 0 0 0 slave 268435456 67108864 60 pubsub 33554432 8388608 60",
                    Syntax.OUTPUT_LIMITS),
            live("max-reply-size", 0, SIZE),
            live("maxmemory-clients", 0, Syntax.SIZE_OR_SHARE),
            live("proto-max-bulk-len", 512 << 20, size(1 << 20)),
            live("acllog-max-len", 128, COUNT),
            live("acl-pubsub-default", "resetchannels", choice("resetchannels", "allchannels")),
            atStart("databases", 16, integer(1, 65_536)),
            live("rdbcompression", "yes", YES_OR_NO),
            live("hz", 10, integer(1, 500)),
            atStart("huge-pages", "yes", YES_OR_NO),
            live("save", "3600 1 300 100 60 10000", Syntax.SAVE_RULES),
            atStart("rdbchecksum", "yes", YES_OR_NO),
            live("stop-writes-on-bgsave-error", "yes", YES_OR_NO),
            live("rdb-save-incremental-fsync", "yes", YES_OR_NO),
            live("appendonly", "no", YES_OR_NO),
            live("appendfsync", "everysec", choice("always", "everysec", "no")),
            live("no-appendfsync-on-rewrite", "no", YES_OR_NO),
            live("auto-aof-rewrite-percentage", 100, COUNT),
            live("auto-aof-rewrite-min-size", 64 << 20, SIZE),
            live("aof-load-truncated", "yes", YES_OR_NO),
            live("aof-use-rdb-preamble", "yes", YES_OR_NO),
            live("aof-timestamp-enabled", "no", YES_OR_NO),
            live("aof-rewrite-incremental-fsync", "yes", YES_OR_NO),
            live("rdb-key-save-delay", 0, COUNT),
            live("key-load-delay", 0, COUNT),
            // The floor is a few of the primary's pings.
            live("repl-timeout", 60, integer(5, Integer.MAX_VALUE)),
            live("repl-backlog-size", 1 << 20, size(16 << 10)),
            live("repl-backlog-ttl", 3600, COUNT),
            live("repl-diskless-sync", "yes", YES_OR_NO),
            live("min-replicas-to-write", 0, COUNT),
            live("min-replicas-max-lag", 10, COUNT),
            live("replica-serve-stale-data", "yes", YES_OR_NO),
            live("durability-timeout", 2000, integer(100, Integer.MAX_VALUE)),
            // Time for a handover, within the pod's grace period.
            live("shutdown-timeout", 10, integer(1, 60)),
            live("maxmemory", 0, SIZE),
            live(
                    "maxmemory-policy",
                    "noeviction",
                    choice(
                            "noeviction",
                            "allkeys-lru",
                            "allkeys-lfu",
                            "allkeys-random",
                            "volatile-lru",
                            "volatile-lfu",
                            "volatile-random",
                            "volatile-ttl")),
            live("maxmemory-samples", 5, integer(1, 64)),
            live("lfu-log-factor", 10, COUNT),
            live("lfu-decay-time", 1, COUNT),
            live("expiry-jitter-percent", 0, integer(0, 100)),
            live("expiry-jitter-max-ms", 60_000, COUNT),
            live("notify-keyspace-events", "", Syntax.EVENTS),
            live("tracking-table-max-keys", 1_000_000, COUNT),
            live("busy-reply-threshold", 5000, COUNT),
            live("lua-memory-limit", 256 << 20, size(MIN_LUA_BYTES, MAX_LUA_BYTES)),
            live("list-max-listpack-size", -2, integer(-5, Integer.MAX_VALUE)),
            live("hash-max-listpack-entries", 512, COUNT),
            live("hash-max-listpack-value", 64, SIZE),
            live("set-max-intset-entries", 512, COUNT),
            live("set-max-listpack-entries", 128, COUNT),
            live("set-max-listpack-value", 64, SIZE),
            live("zset-max-listpack-entries", 128, COUNT),
            live("zset-max-listpack-value", 64, SIZE),
            live("stream-node-max-entries", 100, COUNT),
            live("stream-node-max-bytes", 4096, SIZE),
            live("hll-sparse-max-bytes", 3000, SIZE),
            live("cluster-node-timeout", 15_000, integer(500, Integer.MAX_VALUE)),
            live("cluster-require-full-coverage", "yes", YES_OR_NO),
            live("cluster-replica-validity-factor", 10, COUNT),
            live("cluster-manual-failover-timeout", 5000, integer(1, Integer.MAX_VALUE)),
            live("cluster-allow-reads-when-down", "no", YES_OR_NO),
            live("cluster-allow-pubsubshard-when-down", "yes", YES_OR_NO),
            live("slowlog-log-slower-than", 10_000, integer(-1, Integer.MAX_VALUE)),
            live("slowlog-max-len", 128, COUNT),
            live("hotkeys-sample-rate", 300, integer(0, 1_000_000)),
            live("latency-monitor-threshold", 0, COUNT),
            live("latency-tracking", "yes", YES_OR_NO),
            live("latency-tracking-info-percentiles", "50 99 99.9", Syntax.PERCENTILES),
            atStart("enable-debug-command", "no", choice("no", "yes", "local")),
            live("loglevel", "notice", choice("debug", "verbose", "notice", "warning", "nothing")));

    /** Those that the operator sets, or needs at their defaults: addresses, files, logins, roles and the process. */
    static final Set<String> RESERVED = Set.of("""
            port bind unixsocket unixsocketperm unixsocketgroup health-port
            requirepass requirepass-file protected-mode user aclfile enable-protected-configs rename-command
            dir dbfilename appendfilename appenddirname shutdown-on-sigterm shutdown-on-sigint
            replicaof masterauth masterauth-file masteruser repl-ping-replica-period replica-read-only replica-priority
            replica-announce-ip replica-announce-port replica-announced installation-id isolation-timeout
            yield-to-replicas yield-timeout handover-on-sigterm close-clients-on-demotion
            durability durability-seat durability-seats durability-file
            cluster-enabled cluster-config-file cluster-port cluster-announce-ip cluster-announce-hostname
            cluster-preferred-endpoint-type cluster-announce-port cluster-announce-bus-port
            cluster-replica-no-failover cluster-allow-replica-migration cluster-migration-barrier
            cluster-auth-file cluster-announce-tls-port tls-port tls-replication tls-cluster tls-auth-clients tls-protocols
            tls-cert-file tls-key-file tls-key-file-pass tls-ca-cert-file tls-ca-cert-dir tls-auto-reload-interval
            tls-client-cert-file tls-client-key-file tls-client-key-file-pass
            daemonize pidfile supervised oom-score-adj oom-score-adj-values logfile
            """.split("\\s+"));

    private Catalogue() {}

    static Optional<Setting> find(String name) {
        return SETTINGS.stream().filter(setting -> setting.name().equals(name)).findFirst();
    }
}
