package io.kermes.dataplane.sentinel.protocol;

import io.kermes.dataplane.config.Setting;
import io.kermes.dataplane.net.Endpoint;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the {@code sentinel} lines of the file set: for the sentinel as a whole, and for each primary. */
public final class Options {
    public static final Setting<Boolean> RESOLVES_NAMES = Setting.bool("resolve-hostnames", false);
    public static final Setting<Boolean> ANNOUNCES_NAMES = Setting.bool("announce-hostnames", false);
    public static final Setting<String> ANNOUNCED_IP = Setting.text("announce-ip", "")
            .requiring(host -> host.isEmpty() || Words.isHost(host), "argument must be an IP address or a host name");
    public static final Setting<Integer> ANNOUNCED_PORT = Setting.integer("announce-port", 0, 0, Endpoint.MAX_PORT);
    public static final Setting<String> PEER_USER = Setting.text("sentinel-user", "");
    public static final Setting<String> PEER_PASSWORD = Setting.text("sentinel-pass", "");
    public static final Setting<String> PEER_PASSWORD_FILE = Setting.text("sentinel-pass-file", "");
    public static final Setting<Boolean> DENIES_SCRIPT_CHANGES = Setting.bool("deny-scripts-reconfig", true);

    /** Those that SENTINEL CONFIG has. */
    public static final List<Setting<?>> CHANGEABLE =
            List.of(RESOLVES_NAMES, ANNOUNCES_NAMES, ANNOUNCED_IP, ANNOUNCED_PORT, PEER_USER, PEER_PASSWORD);

    static final List<Setting<?>> OF_SENTINEL = Stream.concat(
                    CHANGEABLE.stream(), Stream.of(PEER_PASSWORD_FILE, DENIES_SCRIPT_CHANGES))
            .toList();

    private static final long MAX_PERIOD_MS = 1L << 48;

    public static final Setting<Integer> QUORUM = Setting.integer("quorum", 1, 1, Integer.MAX_VALUE);
    static final Setting<Long> DOWN_AFTER_MS = Setting.longInteger("down-after-milliseconds", 30_000, 1, MAX_PERIOD_MS);
    static final Setting<Long> FAILOVER_TIMEOUT_MS = Setting.longInteger("failover-timeout", 180_000, 1, MAX_PERIOD_MS);
    static final Setting<Long> REBOOT_DOWN_AFTER_MS =
            Setting.longInteger("master-reboot-down-after-period", 0, 0, MAX_PERIOD_MS);
    static final Setting<Integer> PARALLEL_SYNCS = Setting.integer("parallel-syncs", 1, 1, Integer.MAX_VALUE);
    public static final Setting<String> USER = Setting.text("auth-user", "");
    public static final Setting<String> PASSWORD = Setting.text("auth-pass", "");
    public static final Setting<String> PASSWORD_FILE = Setting.text("auth-pass-file", "");
    public static final Setting<String> NOTIFICATION_SCRIPT = Setting.text("notification-script", "");
    public static final Setting<String> RECONFIG_SCRIPT = Setting.text("client-reconfig-script", "");

    public static final List<Setting<String>> SCRIPTS = List.of(NOTIFICATION_SCRIPT, RECONFIG_SCRIPT);

    public static final List<Setting<?>> OF_PRIMARY = List.of(
            QUORUM,
            DOWN_AFTER_MS,
            FAILOVER_TIMEOUT_MS,
            REBOOT_DOWN_AFTER_MS,
            PARALLEL_SYNCS,
            USER,
            PASSWORD,
            PASSWORD_FILE,
            NOTIFICATION_SCRIPT,
            RECONFIG_SCRIPT);

    private Options() {}

    public static @Nullable Setting<?> named(String name, List<? extends Setting<?>> among) {
        return among.stream()
                .filter(option -> option.name().equalsIgnoreCase(name))
                .findFirst()
                .orElse(null);
    }
}
