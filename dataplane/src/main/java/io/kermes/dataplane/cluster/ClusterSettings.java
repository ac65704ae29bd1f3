package io.kermes.dataplane.cluster;

import io.kermes.dataplane.cluster.state.Address;
import io.kermes.dataplane.cluster.state.Node;
import io.kermes.dataplane.config.Config;
import io.kermes.dataplane.config.ConfigException;
import io.kermes.dataplane.config.Setting;
import io.kermes.dataplane.net.NetSettings;
import io.kermes.dataplane.net.Sockets;
import io.kermes.dataplane.net.tls.TlsSettings;
import io.kermes.dataplane.replication.ReplicationSettings;
import java.util.List;

public final class ClusterSettings {
    /** The bus is this far above the client port, unless told otherwise. */
    static final int BUS_PORT_OFFSET = 10_000;

    public static final Setting<Boolean> ENABLED =
            Setting.bool("cluster-enabled", false).startupOnly();
    static final Setting<String> CONFIG_FILE =
            Setting.text("cluster-config-file", "nodes.conf").startupOnly();
    static final Setting<String> AUTH_FILE =
            Setting.text("cluster-auth-file", "").startupOnly();
    static final Setting<Integer> NODE_TIMEOUT_MS =
            Setting.integer("cluster-node-timeout", 15_000, 1, Integer.MAX_VALUE);
    static final Setting<Integer> BUS_PORT = port("cluster-port").startupOnly();
    static final Setting<String> ANNOUNCE_IP =
            Setting.custom("cluster-announce-ip", "", ClusterSettings::parseIp, ip -> ip);
    static final Setting<String> ANNOUNCE_HOSTNAME = Setting.text("cluster-announce-hostname", "")
            .requiring(Node::isHostname, "argument must be at most 255 letters, digits, dots, dashes and underscores");
    static final Setting<EndpointType> ENDPOINT_TYPE =
            Setting.choice("cluster-preferred-endpoint-type", EndpointType.IP);
    static final Setting<Integer> ANNOUNCE_PORT = port("cluster-announce-port");
    static final Setting<Integer> ANNOUNCE_TLS_PORT = port("cluster-announce-tls-port");
    static final Setting<Integer> ANNOUNCE_BUS_PORT = port("cluster-announce-bus-port");
    static final Setting<Boolean> REQUIRE_FULL_COVERAGE = Setting.bool("cluster-require-full-coverage", true);
    static final Setting<Boolean> ALLOW_READS_WHEN_DOWN = Setting.bool("cluster-allow-reads-when-down", false);
    static final Setting<Boolean> ALLOW_SHARD_CHANNELS_WHEN_DOWN =
            Setting.bool("cluster-allow-pubsubshard-when-down", true);

    static final Setting<Boolean> ALLOW_REPLICA_MIGRATION = Setting.bool("cluster-allow-replica-migration", true);
    static final Setting<Integer> MIGRATION_BARRIER = Setting.count("cluster-migration-barrier", 1);
    static final Setting<Integer> MANUAL_FAILOVER_TIMEOUT_MS =
            Setting.integer("cluster-manual-failover-timeout", 5000, 1, Integer.MAX_VALUE);
    static final Setting<Boolean> NO_FAILOVER =
            ReplicationSettings.withOldName(Setting.bool("cluster-replica-no-failover", false));
    static final Setting<Integer> VALIDITY_FACTOR =
            ReplicationSettings.withOldName(Setting.count("cluster-replica-validity-factor", 10));

    public static final List<Setting<?>> ALL = List.of(
            ENABLED,
            ALLOW_REPLICA_MIGRATION,
            MIGRATION_BARRIER,
            MANUAL_FAILOVER_TIMEOUT_MS,
            NO_FAILOVER,
            VALIDITY_FACTOR,
            CONFIG_FILE,
            AUTH_FILE,
            NODE_TIMEOUT_MS,
            BUS_PORT,
            ANNOUNCE_IP,
            ANNOUNCE_HOSTNAME,
            ENDPOINT_TYPE,
            ANNOUNCE_PORT,
            ANNOUNCE_TLS_PORT,
            ANNOUNCE_BUS_PORT,
            REQUIRE_FULL_COVERAGE,
            ALLOW_SHARD_CHANNELS_WHEN_DOWN,
            ALLOW_READS_WHEN_DOWN);

    /** Those from which {@link #announcedAddress} follows. */
    static final List<Setting<?>> OF_ADDRESS = List.of(
            ANNOUNCE_IP, ANNOUNCE_PORT, ANNOUNCE_TLS_PORT, ANNOUNCE_BUS_PORT, NetSettings.PORT, TlsSettings.PORT);

    private ClusterSettings() {}

    static int busPort(Config config) {
        int port = orElse(config.get(BUS_PORT), config.get(clientPort(config)) + BUS_PORT_OFFSET);
        if (port > Address.MAX_PORT) {
            throw new ConfigException(
                    "port is too high for a bus port " + BUS_PORT_OFFSET + " above it: set cluster-port");
        }
        return port;
    }

    /** The other nodes know this one by its ports. */
    static void fixClientPort(Config config) {
        Setting<Integer> setting = clientPort(config);
        int first = config.get(setting);
        config.watch(setting, port -> {
            if (port == 0 || port != first) {
                throw new ConfigException("a cluster node needs a " + setting.name() + ", and keeps it until it stops");
            }
        });
    }

    static Address announcedAddress(Config config) {
        boolean usesTls = config.get(TlsSettings.CLUSTER);
        int plain = orElse(config.get(ANNOUNCE_PORT), config.get(NetSettings.PORT));
        int tls = orElse(config.get(ANNOUNCE_TLS_PORT), config.get(TlsSettings.PORT));
        if (usesTls && config.get(ANNOUNCE_TLS_PORT) == 0) {
            // As in Redis 7.0, cluster-announce-port then stands for the TLS port.
            tls = orElse(config.get(ANNOUNCE_PORT), tls);
            plain = config.get(NetSettings.PORT);
        }
        return new Address(
                config.get(ANNOUNCE_IP),
                usesTls ? tls : plain,
                orElse(config.get(ANNOUNCE_BUS_PORT), busPort(config)),
                usesTls ? plain : tls);
    }

    /** The one at which other nodes reach this one. */
    private static Setting<Integer> clientPort(Config config) {
        return config.get(TlsSettings.CLUSTER) ? TlsSettings.PORT : NetSettings.PORT;
    }

    private static int orElse(int port, int ifUnset) {
        return port == 0 ? ifUnset : port;
    }

    private static Setting<Integer> port(String name) {
        return Setting.integer(name, 0, 0, Address.MAX_PORT);
    }

    private static String parseIp(String text) {
        String ip = text.isEmpty() ? text : Sockets.canonicalIp(text);
        if (ip == null) {
            throw new ConfigException("argument must be an IP address");
        }
        return ip;
    }
}
