package io.kermes.dataplane.server;

import io.kermes.dataplane.command.Clients;
import io.kermes.dataplane.command.Clock;
import io.kermes.dataplane.command.admin.ClientsInfo;
import io.kermes.dataplane.command.admin.DispatchInfo;
import io.kermes.dataplane.command.admin.Info;
import io.kermes.dataplane.command.admin.InfoSection;
import io.kermes.dataplane.command.admin.KeyspaceInfo;
import io.kermes.dataplane.command.admin.MemoryCommands;
import io.kermes.dataplane.command.admin.MemoryInfo;
import io.kermes.dataplane.command.admin.ProcessInfo;
import io.kermes.dataplane.command.admin.Rate;
import io.kermes.dataplane.command.feature.Services;
import io.kermes.dataplane.config.ByteText;
import io.kermes.dataplane.config.Config;
import io.kermes.dataplane.config.ConfigSource;
import io.kermes.dataplane.keyspace.Keyspace;
import io.kermes.dataplane.net.DataLoop;
import io.kermes.dataplane.net.NetSettings;
import io.kermes.dataplane.net.NetStats;
import io.kermes.dataplane.server.process.Presence;
import java.util.Objects;

/** The fields of INFO that every server has. */
final class StandardInfo {
    private static final int SAMPLE_PERIOD_MS = 1000;
    private static final double KIB = 1024;

    private StandardInfo() {}

    static void addTo(Services services, DataLoop loop, NetStats net) {
        Info info = services.info();
        Config config = services.config();
        Keyspace keyspace = services.keyspace();
        Clients clients = services.clients();
        Clock clock = services.clock();
        ProcessInfo.addTo(info, keyspace, clock);
        services.register(new MemoryCommands(MemoryInfo.addTo(info, keyspace, clients)));
        DispatchInfo.addTo(info, services.dispatcher(), clock);
        KeyspaceInfo.addTo(info, keyspace);
        addTraffic(info, net, clock);
        info.add(
                InfoSection.SERVER,
                fields -> fields.put("multiplexing_api", loop.transport().label())
                        .put("io_threads_active", config.get(NetSettings.IO_THREADS) > 1 ? 1 : 0)
                        .put("tcp_port", NetSettings.mainPort(config))
                        .put("hz", config.get(ServerSettings.HZ))
                        .put("configured_hz", config.get(ServerSettings.HZ)));
        info.add(
                InfoSection.CLIENTS,
                fields -> fields.put("connected_clients", clients.count())
                        .put("maxclients", config.get(NetSettings.MAX_CLIENTS))
                        .put("blocked_clients", services.blocker().waitingClients() + clients.postponedCount())
                        .put("total_blocking_keys", services.blocker().awaitedKeys()));
        ClientsInfo.addTo(info, clients);
        info.add(InfoSection.MODULES, _ -> {});
    }

    static void addOrigin(Info info, ConfigSource source, Presence presence) {
        String file = ByteText.fromUnicode(Objects.toString(source.file(), ""));
        info.add(
                InfoSection.SERVER,
                fields ->
                        fields.put("process_supervised", presence.supervisor()).put("config_file", file));
    }

    /** Rates and peaks come from samples. */
    static void startSampling(Info info, DataLoop loop) {
        loop.execute(info::warmUp);
        loop.repeat(info::sample, SAMPLE_PERIOD_MS);
    }

    private static void addTraffic(Info info, NetStats net, Clock clock) {
        info.onReset(net::reset);
        Rate input = Rate.of(net::inputBytes, info, clock);
        Rate output = Rate.of(net::outputBytes, info, clock);
        info.add(
                InfoSection.STATS,
                fields -> fields.put("total_connections_received", net.acceptedConnections())
                        .put("rejected_connections", net.rejectedConnections())
                        .put("total_net_input_bytes", net.inputBytes())
                        .put("total_net_output_bytes", net.outputBytes())
                        .putDecimal("instantaneous_input_kbps", input.perSecond() / KIB)
                        .putDecimal("instantaneous_output_kbps", output.perSecond() / KIB)
                        .put("total_reads_processed", net.reads())
                        .put("total_writes_processed", net.writes())
                        .put("evicted_clients", net.evictedClients())
                        .put("client_query_buffer_limit_disconnections", net.inputLimitDisconnections()));
    }
}
