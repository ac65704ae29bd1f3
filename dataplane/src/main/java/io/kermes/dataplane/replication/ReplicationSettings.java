package io.kermes.dataplane.replication;

import io.kermes.dataplane.config.Config;
import io.kermes.dataplane.config.ConfigException;
import io.kermes.dataplane.config.Setting;
import io.kermes.dataplane.net.Endpoint;
import io.kermes.dataplane.net.NetSettings;
import io.kermes.dataplane.replication.protocol.Host;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Settings of replication. */
public final class ReplicationSettings {
    private static final String OF_VALKEY = "the stream and the snapshot share one connection";

    public static final Setting<Optional<Endpoint>> PRIMARY = Setting.<Optional<Endpoint>>custom(
                    "replicaof",
                    Optional.empty(),
                    ReplicationSettings::parsePrimary,
                    primary -> primary.map(at -> at.host() + " " + at.port()).orElse(""))
            .alias("slaveof")
            .startupOnly();

    public static final Setting<String> INSTALLATION = Setting.text("installation-id", "")
            .requiring(
                    id -> id.matches("[0-9A-Za-z._-]{0,64}"),
                    "argument must be at most 64 letters, digits, dots, dashes and underscores");
    public static final Setting<Boolean> YIELDS =
            Setting.bool("yield-to-replicas", false).startupOnly();
    static final Setting<Integer> YIELD_TIMEOUT_SECONDS = Setting.count("yield-timeout", 10);
    static final Setting<Integer> ISOLATION_TIMEOUT_MS = Setting.count("isolation-timeout", 0);
    static final Setting<Boolean> HANDS_OVER = Setting.bool("handover-on-sigterm", false);
    static final Setting<Boolean> CLOSES_CLIENTS = Setting.bool("close-clients-on-demotion", false);
    static final Setting<Integer> SHUTDOWN_TIMEOUT_SECONDS = Setting.count("shutdown-timeout", 10);

    static final Setting<String> PASSWORD =
            Setting.text("masterauth", "").alias("primaryauth").secret();
    static final Setting<String> PASSWORD_FILE =
            Setting.text("masterauth-file", "").startupOnly();
    static final Setting<String> USER = Setting.text("masteruser", "").alias("primaryuser");
    static final Setting<Integer> TIMEOUT_SECONDS = Setting.integer("repl-timeout", 60, 1, Integer.MAX_VALUE);
    static final Setting<Long> BACKLOG_BYTES = Setting.bytes("repl-backlog-size", 1 << 20, 1, Long.MAX_VALUE);
    static final Setting<Integer> BACKLOG_TTL_SECONDS = Setting.count("repl-backlog-ttl", 3600);
    static final Setting<Boolean> DISKLESS = Setting.bool("repl-diskless-sync", true);
    public static final Setting<Integer> PING_PERIOD_SECONDS =
            withOldName(Setting.integer("repl-ping-replica-period", 10, 1, Integer.MAX_VALUE));
    static final Setting<Integer> MIN_REPLICAS = withOldName(Setting.count("min-replicas-to-write", 0));
    static final Setting<Integer> MAX_LAG_SECONDS = withOldName(Setting.count("min-replicas-max-lag", 10));

    static final Setting<String> ANNOUNCED_IP = withOldName(Setting.text("replica-announce-ip", ""));
    static final Setting<Integer> ANNOUNCED_PORT =
            withOldName(Setting.integer("replica-announce-port", 0, 0, Endpoint.MAX_PORT));
    static final Setting<Boolean> ANNOUNCED = Setting.bool("replica-announced", true);
    static final Setting<Integer> PRIORITY = withOldName(Setting.count("replica-priority", 100));
    static final Setting<Boolean> READ_ONLY = withOldName(Setting.bool("replica-read-only", true));
    static final Setting<Boolean> SERVES_STALE = withOldName(Setting.bool("replica-serve-stale-data", true));

    private static final List<Setting<?>> WITHOUT_EFFECT = List.of(
            Setting.bool("repl-disable-tcp-nodelay", false).noEffect("the stream is sent in batches anyway"),
            Setting.count("repl-diskless-sync-delay", 5)
                    .noEffect("nothing forks, so each replica's snapshot starts at once"),
            Setting.count("repl-diskless-sync-max-replicas", 0).noEffect("each replica has its own snapshot"),
            Setting.bool("repl-mptcp", false).startupOnly().noEffect(OF_VALKEY),
            Setting.bool("dual-channel-replication-enabled", false).noEffect(OF_VALKEY),
            Setting.choice("repl-diskless-load", "disabled", "on-empty-db", "swapdb", "flush-before-load")
                    .noEffect("a snapshot is always received whole before it is loaded"),
            Setting.choice("propagation-error-behavior", "ignore", "panic", "panic-on-replicas")
                    .noEffect("such errors are logged and counted"),
            Setting.bool("replica-ignore-disk-write-errors", false).noEffect("a replica goes on, and retries its AOF"),
            withOldName(Setting.bool("replica-ignore-maxmemory", true)).noEffect("a replica never evicts"),
            withOldName(Setting.bool("replica-lazy-flush", false))
                    .noEffect("old data is always freed in the background"));

    public static final List<Setting<?>> ALL = Stream.concat(
                    Stream.of(
                            PRIMARY,
                            INSTALLATION,
                            YIELDS,
                            YIELD_TIMEOUT_SECONDS,
                            ISOLATION_TIMEOUT_MS,
                            HANDS_OVER,
                            CLOSES_CLIENTS,
                            SHUTDOWN_TIMEOUT_SECONDS,
                            PASSWORD,
                            PASSWORD_FILE,
                            USER,
                            TIMEOUT_SECONDS,
                            BACKLOG_BYTES,
                            BACKLOG_TTL_SECONDS,
                            DISKLESS,
                            PING_PERIOD_SECONDS,
                            MIN_REPLICAS,
                            MAX_LAG_SECONDS,
                            ANNOUNCED_IP,
                            ANNOUNCED_PORT,
                            ANNOUNCED,
                            PRIORITY,
                            READ_ONLY,
                            SERVES_STALE),
                    WITHOUT_EFFECT.stream())
            .toList();

    private ReplicationSettings() {}

    /** The request that logs in to another server, or no words. {@code fallback} is the password if masterauth is unset. */
    public static List<String> login(Config config, String fallback) {
        String password = config.get(PASSWORD).isEmpty() ? fallback : config.get(PASSWORD);
        if (!config.get(USER).isEmpty()) {
            return List.of("AUTH", config.get(USER), password);
        }
        return password.isEmpty() ? List.of() : List.of("AUTH", password);
    }

    static Host.Options options(Config config, String name) {
        int port = config.get(ANNOUNCED_PORT);
        return new Host.Options(
                login(config, ""),
                config.get(ANNOUNCED_IP),
                port == 0 ? NetSettings.replicationPort(config) : port,
                config.get(PRIORITY),
                config.get(INSTALLATION),
                name,
                TimeUnit.SECONDS.toMillis(config.get(TIMEOUT_SECONDS)),
                TimeUnit.SECONDS.toMillis(config.get(YIELD_TIMEOUT_SECONDS)),
                config.get(DurabilitySettings.MODE) == DurabilitySettings.Mode.REPLICATED);
    }

    public static <T> Setting<T> withOldName(Setting<T> setting) {
        return setting.alias(setting.name().replace("replica", "slave"));
    }

    static Optional<Endpoint> parsePrimary(String text) {
        if (text.isEmpty() || text.equalsIgnoreCase("no one")) {
            return Optional.empty();
        }
        Matcher words = Pattern.compile("([!-~]{1,255}) (\\d{1,5})").matcher(text);
        if (!words.matches() || Integer.parseInt(words.group(2)) > Endpoint.MAX_PORT) {
            throw new ConfigException("Invalid master host or port");
        }
        return Optional.of(new Endpoint(words.group(1), Integer.parseInt(words.group(2))));
    }
}
