package io.kermes.dataplane.server;

import io.kermes.dataplane.config.Setting;
import java.util.List;
import java.util.stream.Stream;

/** Redis's settings of replication, which this server does not have. */
final class ReplicationSettings {
    private static final String WHY = "this server has no replication";

    private static final Setting<String> PRIMARY = Setting.custom(
                    "replicaof", "", text -> text.equalsIgnoreCase("no one") ? "" : text, text -> text)
            .alias("slaveof")
            .startupOnly()
            .onlyDefault(WHY);

    private static final List<Setting<?>> OF_A_PRIMARY = List.of(
            Setting.count("shutdown-timeout", 10).noEffect("there are no replicas to wait for"),
            Setting.bytes("repl-backlog-size", 1 << 20, 1, Long.MAX_VALUE),
            Setting.count("repl-backlog-ttl", 3600),
            Setting.bool("repl-disable-tcp-nodelay", false),
            Setting.bool("repl-diskless-sync", true),
            Setting.count("repl-diskless-sync-delay", 5),
            Setting.count("repl-diskless-sync-max-replicas", 0),
            withOldName(Setting.integer("repl-ping-replica-period", 10, 1, Integer.MAX_VALUE)),
            Setting.integer("repl-timeout", 60, 1, Integer.MAX_VALUE),
            Setting.bool("repl-mptcp", false).startupOnly(),
            Setting.bool("dual-channel-replication-enabled", false),
            withOldName(Setting.count("min-replicas-to-write", 0)),
            withOldName(Setting.count("min-replicas-max-lag", 10)));

    private static final List<Setting<?>> OF_A_REPLICA = List.of(
            Setting.choice("repl-diskless-load", "disabled", "on-empty-db", "swapdb", "flush-before-load"),
            Setting.choice("propagation-error-behavior", "ignore", "panic", "panic-on-replicas"),
            withOldName(Setting.text("replica-announce-ip", "")),
            withOldName(Setting.integer("replica-announce-port", 0, 0, 65_535)),
            Setting.bool("replica-announced", true),
            Setting.bool("replica-ignore-disk-write-errors", false),
            withOldName(Setting.bool("replica-ignore-maxmemory", true)),
            withOldName(Setting.bool("replica-lazy-flush", false)),
            withOldName(Setting.count("replica-priority", 100)),
            withOldName(Setting.bool("replica-read-only", true)),
            withOldName(Setting.bool("replica-serve-stale-data", true)));

    private static final List<Setting<?>> OF_A_CLUSTER = List.of(
            Setting.bool("cluster-allow-replica-migration", true),
            Setting.count("cluster-migration-barrier", 1),
            Setting.integer("cluster-manual-failover-timeout", 5000, 1, Integer.MAX_VALUE),
            withOldName(Setting.bool("cluster-replica-no-failover", false)),
            withOldName(Setting.count("cluster-replica-validity-factor", 10)));

    static final List<Setting<?>> ALL = Stream.<Setting<?>>concat(
                    Stream.of(PRIMARY),
                    Stream.of(OF_A_PRIMARY, OF_A_REPLICA, OF_A_CLUSTER)
                            .flatMap(List::stream)
                            .map(setting -> setting.noEffect(WHY)))
            .toList();

    private ReplicationSettings() {}

    private static <T> Setting<T> withOldName(Setting<T> setting) {
        return setting.alias(setting.name().replace("replica", "slave"));
    }
}
