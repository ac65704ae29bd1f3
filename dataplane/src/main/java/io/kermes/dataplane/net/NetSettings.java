package io.kermes.dataplane.net;

import io.kermes.dataplane.command.CommandSettings;
import io.kermes.dataplane.command.memory.MemorySettings;
import io.kermes.dataplane.config.Config;
import io.kermes.dataplane.config.ConfigException;
import io.kermes.dataplane.config.Setting;
import io.kermes.dataplane.net.tls.TlsSettings;
import java.util.List;
import java.util.stream.Stream;

/** Settings of sockets and connections. */
public final class NetSettings {
    public static final Setting<Integer> PORT = Setting.integer("port", 6379, 0, 65535);
    public static final Setting<Integer> HEALTH_PORT =
            Setting.integer("health-port", 0, 0, 65535).startupOnly();
    public static final Setting<List<String>> BIND = Setting.words("bind", List.of("*", "-::*"));
    public static final Setting<Transport> TRANSPORT =
            Setting.choice("io-transport", Transport.AUTO).startupOnly();
    /** The data thread counts as one, as in Redis. */
    public static final Setting<Integer> IO_THREADS =
            Setting.integer("io-threads", 1, 1, 256).startupOnly();

    public static final Setting<Integer> MAX_CLIENTS = Setting.integer("maxclients", 10_000, 1, Integer.MAX_VALUE);

    static final Setting<String> UNIX_SOCKET = Setting.text("unixsocket", "").startupOnly();
    static final Setting<Integer> UNIX_SOCKET_MODE = Setting.custom(
                    "unixsocketperm", 0, NetSettings::parseMode, Integer::toOctalString)
            .startupOnly();
    static final Setting<String> UNIX_SOCKET_GROUP =
            Setting.text("unixsocketgroup", "").startupOnly();
    static final Setting<Integer> BACKLOG =
            Setting.integer("tcp-backlog", 511, 0, Integer.MAX_VALUE).startupOnly();
    static final Setting<Integer> KEEPALIVE_SECONDS = Setting.integer("tcp-keepalive", 300, 0, Integer.MAX_VALUE);
    static final Setting<Integer> IDLE_TIMEOUT_SECONDS = Setting.integer("timeout", 0, 0, Integer.MAX_VALUE);
    public static final Setting<Long> MAX_INPUT_BYTES =
            Setting.bytes("client-query-buffer-limit", 1L << 30, 1 << 20, Long.MAX_VALUE);

    static final Setting<Long> MAX_REPLY_BYTES = Setting.bytes("max-reply-size", 0, 0, Long.MAX_VALUE);
    static final Setting<MemoryShare> MAX_CLIENT_MEMORY =
            Setting.custom("maxmemory-clients", new MemoryShare(0, false), MemoryShare::parse, MemoryShare::print);

    /** Those that a proxy has too. */
    public static final List<Setting<?>> OF_LISTENING = List.of(
            PORT,
            HEALTH_PORT,
            BIND,
            UNIX_SOCKET,
            UNIX_SOCKET_MODE,
            UNIX_SOCKET_GROUP,
            TRANSPORT,
            MAX_CLIENTS,
            BACKLOG,
            KEEPALIVE_SECONDS);

    public static final List<Setting<?>> ALL = Stream.concat(
                    OF_LISTENING.stream(),
                    Stream.of(IO_THREADS, IDLE_TIMEOUT_SECONDS, MAX_INPUT_BYTES, MAX_REPLY_BYTES, MAX_CLIENT_MEMORY))
            .toList();

    private static final long LEAST_AUTOMATIC_REPLY_BYTES = 64 << 20;
    private static final long MOST_AUTOMATIC_REPLY_BYTES = 1 << 30;

    private NetSettings() {}

    /** The port by which the server is known in INFO and in the names of its files. */
    public static int mainPort(Config config) {
        return config.get(PORT) == 0 ? config.get(TlsSettings.PORT) : config.get(PORT);
    }

    /** The port that primaries and sentinels are told to connect to. */
    public static int replicationPort(Config config) {
        return config.get(TlsSettings.REPLICATION) && config.get(TlsSettings.PORT) != 0
                ? config.get(TlsSettings.PORT)
                : config.get(PORT);
    }

    public static long maxInputBytes(Config config) {
        return Math.min(config.get(MAX_INPUT_BYTES), CommandSettings.MAX_REQUEST_BYTES);
    }

    private static int parseMode(String text) {
        if (!text.matches("0*[0-7]{1,3}")) {
            throw new ConfigException("argument must be an octal number up to 777");
        }
        return Integer.parseInt(text, 8);
    }

    /** Unless it is set, it follows {@code maxmemory}, which tells how much the process can afford. */
    static long maxReplyBytes(Config config) {
        long maxMemoryBytes = config.get(MemorySettings.MAX_BYTES);
        if (config.get(MAX_REPLY_BYTES) > 0) {
            return config.get(MAX_REPLY_BYTES);
        }
        return maxMemoryBytes == 0
                ? MOST_AUTOMATIC_REPLY_BYTES
                : Math.clamp(maxMemoryBytes / 4, LEAST_AUTOMATIC_REPLY_BYTES, MOST_AUTOMATIC_REPLY_BYTES);
    }
}
