package io.kermes.operator.manifest;

import io.fabric8.kubernetes.api.model.IntOrString;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The server's settings. They are checked here, since a bad line in redis.conf would keep every restarted node down.
 *
 * @param settings every directive that {@code spec.config} takes, so that removing an entry restores its default
 * @param refusals why entries were refused; if there are any, none of the settings may be applied
 */
public record ServerConfig(Map<String, String> settings, List<String> refusals) {
    private static final int MAX_REFUSALS = 10;
    private static final int MAX_ECHOED_CHARS = 64;

    private static final List<Setting> SETTINGS = List.of(
            Setting.integer("cluster-node-timeout", 5_000, 500, Integer.MAX_VALUE),
            Setting.choice("cluster-require-full-coverage", "no", List.of("yes", "no")),
            Setting.integer("hz", 10, 1, 500),
            Setting.choice("loglevel", "notice", List.of("debug", "verbose", "notice", "warning", "nothing")),
            Setting.size("lua-memory-limit", 256L << 20, 1L << 20, 1L << 30),
            // The floor leaves room for the operator's own connection.
            Setting.integer("maxclients", 10_000, 16, Integer.MAX_VALUE),
            Setting.size("maxmemory", 0, 0),
            Setting.choice(
                    "maxmemory-policy",
                    "noeviction",
                    List.of(
                            "noeviction",
                            "allkeys-lru",
                            "allkeys-lfu",
                            "allkeys-random",
                            "volatile-lru",
                            "volatile-lfu",
                            "volatile-random",
                            "volatile-ttl")),
            Setting.integer("maxmemory-samples", 5, 1, 64),
            Setting.size("proto-max-bulk-len", 512L << 20, 1L << 20),
            Setting.integer("tcp-keepalive", 300, 0, Integer.MAX_VALUE),
            Setting.integer("timeout", 0, 0, Integer.MAX_VALUE));

    private static final Map<String, String> FIXED = Map.of(
            "bind", "* -::*",
            "port", Integer.toString(ServerPod.CLIENT_PORT),
            "dir", ServerPod.DATA_FOLDER,
            "protected-mode", "yes",
            "save", "\"\"",
            "requirepass-file", ServerPod.PASSWORD_FILE,
            "cluster-enabled", "yes",
            "cluster-allow-replica-migration", "no",
            "cluster-config-file", "nodes.conf");
    private static final Set<String> OWNED_ELSEWHERE = Set.of("requirepass", "cluster-announce-ip");

    public static ServerConfig of(@Nullable Map<String, IntOrString> config) {
        Map<String, String> settings = new TreeMap<>();
        SETTINGS.forEach(setting -> settings.put(setting.name(), setting.defaultValue()));
        List<String> refusals = new ArrayList<>();
        if (config != null) {
            new TreeMap<>(config)
                    .forEach((name, value) -> put(settings, name, String.valueOf(value.getValue()))
                            .ifPresent(refusals::add));
        }
        return new ServerConfig(settings, refusals.stream().limit(MAX_REFUSALS).toList());
    }

    public static List<String> names() {
        return SETTINGS.stream().map(Setting::name).toList();
    }

    String redisConf() {
        Map<String, String> directives = new TreeMap<>(FIXED);
        settings.forEach((name, value) -> directives.put(name, '"' + value + '"'));
        return directives.entrySet().stream()
                .map(directive -> directive.getKey() + " " + directive.getValue() + "\n")
                .collect(Collectors.joining());
    }

    /** Stores the entry, or returns why not. */
    private static Optional<String> put(Map<String, String> settings, String name, String text) {
        if (FIXED.containsKey(name) || OWNED_ELSEWHERE.contains(name)) {
            return Optional.of(name + " is set by the operator");
        }
        Optional<Setting> setting =
                SETTINGS.stream().filter(known -> known.name().equals(name)).findFirst();
        if (setting.isEmpty()) {
            return Optional.of("%s is not one of %s".formatted(echo(name), String.join(", ", names())));
        }
        Optional<String> value = setting.get().parse(text);
        if (value.isEmpty()) {
            return Optional.of(
                    "%s must be %s, not %s".formatted(name, setting.get().expected(), echo(text)));
        }
        settings.put(name, value.get());
        return Optional.empty();
    }

    private static String echo(String text) {
        String start = text.length() > MAX_ECHOED_CHARS ? text.substring(0, MAX_ECHOED_CHARS) + "..." : text;
        return "'" + start.replaceAll("\\p{Cntrl}", "?") + "'";
    }
}
