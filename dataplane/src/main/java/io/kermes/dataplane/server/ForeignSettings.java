package io.kermes.dataplane.server;

import io.kermes.dataplane.command.Audience;
import io.kermes.dataplane.config.Setting;
import java.util.List;
import java.util.stream.Stream;

/** Settings of Redis and Valkey for parts that this server lacks, so that their users' files load. */
final class ForeignSettings {
    private static final String NO_RDMA = "this server has no RDMA";
    private static final String NO_MODULES = "this server loads no modules";

    private static final List<Setting<?>> REFUSED = List.of(
            port("rdma-port").onlyDefault(NO_RDMA),
            Setting.words("loadmodule", List.of()).startupOnly().hidden().onlyDefault(NO_MODULES),
            Setting.bool("gopher-enabled", false).hidden().onlyDefault("this server does not speak Gopher"),
            Setting.count("socket-mark-id", 0)
                    .startupOnly()
                    .onlyDefault("this server marks no packets for the firewall"),
            Setting.bool("import-mode", false)
                    .onlyDefault("this server never holds expiry and eviction back for an import"),
            Setting.count("cluster-databases", 1).startupOnly().onlyDefault("a cluster has one database"));

    static final List<Setting<?>> ALL = Stream.of(
                    REFUSED.stream(), network(), memory(), process(), log(), cluster(), data())
            .flatMap(settings -> settings)
            .toList();

    private ForeignSettings() {}

    private static Stream<Setting<?>> network() {
        return all(
                ignored("I/O threads always read", Setting.bool("io-threads-do-reads", false)),
                ignored(
                        "batches have a fixed size",
                        Setting.count("max-new-connections-per-cycle", 10),
                        Setting.count("max-new-tls-connections-per-cycle", 1),
                        Setting.count("prefetch-batch-max-size", 16)),
                ignored("the system picks the source address", text("bind-source-addr")),
                ignored("sockets use plain TCP", Setting.bool("mptcp", false)),
                ignored(
                        NO_RDMA,
                        Setting.words("rdma-bind", List.of()),
                        size("rdma-rx-size", 1 << 20),
                        Setting.integer("rdma-completion-vector", -1, -1, 1024)));
    }

    private static Stream<Setting<?>> memory() {
        return all(
                ignored(
                        "the allocator is not jemalloc, and has no tuning",
                        Setting.bool("activedefrag", false),
                        size("active-defrag-ignore-bytes", 100 << 20),
                        Setting.count("active-defrag-threshold-lower", 10),
                        Setting.count("active-defrag-threshold-upper", 100),
                        Setting.count("active-defrag-cycle-min", 1),
                        Setting.count("active-defrag-cycle-max", 25),
                        Setting.count("active-defrag-cycle-us", 500),
                        Setting.count("active-defrag-max-scan-fields", 1000),
                        Setting.bool("jemalloc-bg-thread", true)),
                ignored("huge-pages decides that", Setting.bool("disable-thp", true)),
                ignored(
                        "background work and eviction run in slices of a fixed length",
                        Setting.bool("activerehashing", true),
                        Setting.bool("dynamic-hz", true),
                        Setting.integer("active-expire-effort", 1, 1, 10),
                        Setting.integer("maxmemory-eviction-tenacity", 10, 0, 100),
                        size("loading-process-events-interval-bytes", 2 << 20).hidden()));
    }

    private static Stream<Setting<?>> process() {
        return all(
                ignored(
                        "threads are not pinned to CPUs",
                        cpuList("server"),
                        cpuList("bio"),
                        cpuList("aof_rewrite"),
                        cpuList("bgsave")),
                ignored(
                        "the process keeps its title",
                        Setting.bool("set-proc-title", true),
                        Setting.text("proc-title-template", "{title} {listen-addr} {server-mode}")),
                ignored(
                        "an internal error is always logged, with its stack",
                        Setting.bool("crash-log-enabled", true),
                        Setting.bool("crash-memcheck-enabled", true),
                        Setting.bool("use-exit-on-panic", false).hidden()),
                ignored(
                        "there is no watchdog",
                        Setting.count("watchdog-period", 0).hidden()),
                ignored(
                        NO_MODULES,
                        Setting.choice("enable-module-command", Audience.NO).startupOnly()),
                ignored("the server always answers as Redis does", Setting.bool("extended-redis-compatibility", false)),
                ignored("the server reports no zone", text("availability-zone")));
    }

    private static Stream<Setting<?>> log() {
        return all(
                ignored(
                        "the log goes only to logfile or standard output",
                        Setting.bool("syslog-enabled", false),
                        Setting.text("syslog-ident", "redis"),
                        Setting.choice(
                                "syslog-facility",
                                "local0",
                                "local1",
                                "local2",
                                "local3",
                                "local4",
                                "local5",
                                "local6",
                                "local7",
                                "user")),
                ignored(
                        "the log has one form",
                        Setting.bool("always-show-logo", false),
                        text("ignore-warnings"),
                        Setting.bool("hide-user-data-from-log", false),
                        Setting.choice("log-format", "legacy", "logfmt", "json"),
                        Setting.choice("log-timestamp-format", "legacy", "iso8601", "milliseconds")),
                ignored(
                        "only slow commands are recorded",
                        threshold("commandlog-request-larger-than"),
                        threshold("commandlog-reply-larger-than"),
                        Setting.count("commandlog-large-request-max-len", 128),
                        Setting.count("commandlog-large-reply-max-len", 128)));
    }

    private static Stream<Setting<?>> cluster() {
        return all(
                ignored(
                        "a node has one id, address and port",
                        text("cluster-announce-human-nodename"),
                        text("cluster-announce-client-ipv4"),
                        text("cluster-announce-client-ipv6"),
                        port("cluster-announce-client-port"),
                        port("cluster-announce-client-tls-port")),
                ignored(
                        "the bus and slot migration have fixed limits",
                        size("cluster-link-sendbuf-limit", 0),
                        Setting.count("cluster-ping-interval", 0).hidden(),
                        Setting.count("cluster-blacklist-ttl", 60),
                        Setting.choice("cluster-config-save-behavior", "sync", "best-effort"),
                        Setting.count("cluster-slot-migration-log-max-len", 1000),
                        Setting.text("slot-migration-max-failover-repl-bytes", "0")),
                ignored("slots have no statistics", Setting.bool("cluster-slot-stats-enabled", false)));
    }

    private static Stream<Setting<?>> data() {
        return all(
                ignored(
                        "list-max-listpack-size decides that",
                        Setting.count("list-max-ziplist-entries", 512).hidden(),
                        size("list-max-ziplist-value", 64).hidden()),
                ignored(
                        "a script is always recorded as its effects",
                        Setting.bool("lua-replicate-commands", true).hidden()),
                ignored("strings are compared by their bytes", text("locale-collate")),
                ignored("the hash seed is chosen at start", text("hash-seed").secret()),
                ignored(
                        "a file loads if all of its types are known",
                        Setting.choice("rdb-version-check", "strict", "relaxed")),
                ignored("replaced append-only files are always deleted", Setting.bool("aof-disable-auto-gc", false)));
    }

    private static Stream<Setting<?>> ignored(String why, Setting<?>... settings) {
        return Stream.of(settings).map(setting -> setting.noEffect(why));
    }

    @SafeVarargs
    private static Stream<Setting<?>> all(Stream<Setting<?>>... groups) {
        Stream.Builder<Setting<?>> all = Stream.builder();
        for (Stream<Setting<?>> group : groups) {
            group.forEach(all);
        }
        return all.build();
    }

    private static Setting<String> cpuList(String thread) {
        return text(thread + "_cpulist").alias(thread.replace('_', '-') + "-cpulist");
    }

    private static Setting<String> text(String name) {
        return Setting.text(name, "");
    }

    private static Setting<Integer> port(String name) {
        return Setting.integer(name, 0, 0, 65_535);
    }

    private static Setting<Long> size(String name, long defaultBytes) {
        return Setting.bytes(name, defaultBytes, 0, Long.MAX_VALUE);
    }

    private static Setting<Long> threshold(String name) {
        return Setting.longInteger(name, 1 << 20, -1, Long.MAX_VALUE);
    }
}
