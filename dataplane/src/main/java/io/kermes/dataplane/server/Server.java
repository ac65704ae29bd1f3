package io.kermes.dataplane.server;

import io.kermes.dataplane.cluster.Cluster;
import io.kermes.dataplane.cluster.ClusterSettings;
import io.kermes.dataplane.cluster.migration.keys.KeysInFlight;
import io.kermes.dataplane.cluster.migration.keys.MigrateFeature;
import io.kermes.dataplane.command.Clients;
import io.kermes.dataplane.command.Clock;
import io.kermes.dataplane.command.CommandTable;
import io.kermes.dataplane.command.Dispatcher;
import io.kermes.dataplane.command.Renames;
import io.kermes.dataplane.command.acl.AclFeature;
import io.kermes.dataplane.command.admin.CommandCommands;
import io.kermes.dataplane.command.admin.ConfigCommands;
import io.kermes.dataplane.command.admin.GetKeysCommands;
import io.kermes.dataplane.command.admin.Info;
import io.kermes.dataplane.command.admin.Lolwut;
import io.kermes.dataplane.command.admin.ServerCommands;
import io.kermes.dataplane.command.blocking.Blocker;
import io.kermes.dataplane.command.connection.ClientLine;
import io.kermes.dataplane.command.connection.ConnectionFeature;
import io.kermes.dataplane.command.debug.DebugFeature;
import io.kermes.dataplane.command.feature.Services;
import io.kermes.dataplane.command.hotkeys.HotKeyFeature;
import io.kermes.dataplane.command.memory.MemoryFeature;
import io.kermes.dataplane.command.memory.MemoryLimit;
import io.kermes.dataplane.command.monitor.LatencySpikes;
import io.kermes.dataplane.command.monitor.MonitorFeature;
import io.kermes.dataplane.command.pubsub.PubSubFeature;
import io.kermes.dataplane.command.pubsub.Relay;
import io.kermes.dataplane.command.tracking.TrackingFeature;
import io.kermes.dataplane.command.transaction.TransactionFeature;
import io.kermes.dataplane.config.Config;
import io.kermes.dataplane.config.ConfigException;
import io.kermes.dataplane.health.HealthPort;
import io.kermes.dataplane.health.Readiness;
import io.kermes.dataplane.keyspace.Keyspace;
import io.kermes.dataplane.log.Log;
import io.kermes.dataplane.memory.Allocator;
import io.kermes.dataplane.net.ClientPort;
import io.kermes.dataplane.net.DataLoop;
import io.kermes.dataplane.net.Dialer;
import io.kermes.dataplane.net.NetSettings;
import io.kermes.dataplane.net.Tls;
import io.kermes.dataplane.net.tls.TlsSettings;
import io.kermes.dataplane.persistence.Persistence;
import io.kermes.dataplane.persistence.Recovered;
import io.kermes.dataplane.persistence.Site;
import io.kermes.dataplane.persistence.disk.Failures;
import io.kermes.dataplane.persistence.rdb.DumpFeature;
import io.kermes.dataplane.persistence.rdb.PayloadWriter;
import io.kermes.dataplane.persistence.rdb.RestoreFeature;
import io.kermes.dataplane.replication.Replication;
import io.kermes.dataplane.replication.ReplicationSettings;
import io.kermes.dataplane.replication.Wiring;
import io.kermes.dataplane.replication.protocol.Follower;
import io.kermes.dataplane.replication.protocol.Standing;
import io.kermes.dataplane.script.FunctionLibraries;
import io.kermes.dataplane.script.ScriptFeature;
import io.kermes.dataplane.server.process.Presence;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** One server, wired together. It is built on the calling thread; once started, only the data thread touches it. */
public final class Server {
    private final Config config;
    private final DataLoop loop;
    private final Tls tls;
    private final ClientPort clientPort;
    private final Presence presence;
    private final LatencySpikes spikes;
    private final Housekeeping housekeeping;
    private final @Nullable Cluster cluster;
    private final Persistence persistence;
    private final Replication replication;
    private final Shutdown shutdown;
    private final CommandTable table = new CommandTable();
    private final Info info = new Info();

    public Server(Config config) {
        this.config = config;
        this.loop = new DataLoop(config.get(NetSettings.TRANSPORT));
        Clock clock = Clock.SYSTEM;
        Allocator allocator = new Allocator(Allocator.MAX_CAPACITY_BYTES, config.get(ServerSettings.HUGE_PAGES));
        boolean clustered = config.get(ClusterSettings.ENABLED);
        if (clustered && config.get(ReplicationSettings.PRIMARY).isPresent()) {
            throw new ConfigException("replicaof directive not allowed in cluster mode");
        }
        Keyspace keyspace =
                new Keyspace(allocator, config.get(ServerSettings.DATABASES), clustered, new SplittableRandom());
        Clients clients = new Clients(keyspace, clock);
        Dispatcher dispatcher = new Dispatcher(table, keyspace, clients, clock, loop);
        this.clientPort = new ClientPort(loop, config, clients, dispatcher, keyspace, clock);
        this.presence = new Presence(config);
        this.spikes = new LatencySpikes(config, clock);
        this.housekeeping = new Housekeeping(loop, keyspace, clock, config, spikes);
        Path folder = ServerSettings.folder(config);

        this.tls = new Tls(loop, config, folder, clock);
        Blocker blocker = new Blocker(keyspace, dispatcher, clients, loop);
        Services services = new Services(config, keyspace, clients, dispatcher, blocker, info, loop, clock);
        this.cluster = clustered ? new Cluster(services, folder, loop, tls) : null;
        AclFeature acl = AclFeature.install(services, folder, call -> ClientLine.of(call.client(), call.nowMs()));
        FunctionLibraries libraries = installFeatures(services, acl);
        Site site = Site.onLocalDisk(services, libraries, folder, loop);
        this.persistence = new Persistence(site);
        this.replication = new Replication(
                new Wiring(site, persistence, loop, clientPort, new Dialer(loop, tls, TlsSettings.REPLICATION)));
        this.shutdown =
                new Shutdown(services, persistence, replication.farewell(), () -> loop.interruptWith(this::exit));
        installAdministration(services, libraries);
        Renames.apply(config, table);
        acl.loadUsers();
    }

    /** The order is that of the gates: a request meets them as it would meet Redis's checks. */
    private FunctionLibraries installFeatures(Services services, AclFeature acl) {
        StandardInfo.addTo(services, loop, clientPort.stats());
        StandardInfo.addOrigin(info, config.source(), presence);
        DataFeatures.install(services);
        Cluster.commands(cluster).forEach(services::register);
        if (cluster != null) {
            services.dispatcher().addGate(cluster.router());
        }
        MemoryLimit memory = MemoryFeature.install(services, spikes);
        services.dispatcher().addGate(services.dispatcher().occasionalGates());
        PubSubFeature.install(
                services, broker -> cluster == null ? Relay.NONE : cluster.relayFor(broker, services.clients()));
        ConnectionFeature.install(services, acl.logins());
        TrackingFeature.install(services);
        TransactionFeature.install(services);
        return ScriptFeature.install(services, memory, clientPort::serveOthers);
    }

    private void installAdministration(Services services, FunctionLibraries libraries) {
        PayloadWriter payloads = DumpFeature.install(services, libraries);
        RestoreFeature.install(services, libraries);
        KeysInFlight keysInFlight =
                MigrateFeature.install(services, loop, new Dialer(loop, tls, TlsSettings.CLUSTER), payloads);
        if (cluster != null) {
            cluster.connect(keysInFlight, libraries);
        }
        MonitorFeature.install(services, spikes);
        HotKeyFeature.install(services);
        DebugFeature.install(services, housekeeping::setPaused, payloads::valueBytes, persistence.debugCommands());
        services.register(
                new CommandCommands(services.table()),
                new GetKeysCommands(services.table()),
                new ConfigCommands(config, info, loop),
                shutdown,
                new Lolwut(),
                new ServerCommands(info, services.clock()));
    }

    CommandTable commands() {
        return table;
    }

    /** Returns once the data is loaded. Clients can connect before that. */
    public void start() throws IOException {
        housekeeping.start();
        StandardInfo.startSampling(info, loop);
        if (cluster != null) {
            cluster.start();
        }
        clientPort.open(ServerSettings.folder(config), tls);
        HealthPort.open(loop, config, info, table, this::readiness);
        recover();
        Log.notice("Ready to accept connections on %s, with %s"
                .formatted(clientPort.entrance().describe(), loop.transport().label()));
        presence.announce(ServerSettings.folder(config));
    }

    /** Removes the pid file and the socket file, and tells the supervisor. Call it just before the process halts. */
    private void cleanUp() {
        clientPort.entrance().removeSocketFile();
        presence.withdraw();
    }

    /** Any thread may call it. */
    public void onSignal(boolean isInterrupt) {
        loop.interruptWith(() ->
                shutdown.onSignal(config.get(isInterrupt ? ServerSettings.ON_SIGINT : ServerSettings.ON_SIGTERM)));
    }

    private Readiness readiness() {
        if (persistence.isLoading()) {
            return Readiness.LOADING;
        }
        if (replication.isReplica()) {
            return replication.replicator().follower().hasBeenLevel() ? Readiness.READY : Readiness.UNSYNCED;
        }
        if (replication.replicator().standing() != Standing.APPOINTED
                || (replication.quorum().isOn()
                        && !replication.quorum().leader().isInOffice())) {
            return Readiness.IN_DOUBT;
        }
        return cluster == null || cluster.ownsSlots() ? Readiness.READY : Readiness.WITHOUT_SLOTS;
    }

    private void recover() throws IOException {
        CompletableFuture<Optional<IOException>> ended = new CompletableFuture<>();
        loop.execute(() -> persistence.recover(
                recovered -> {
                    takeRole(recovered);
                    ended.complete(Optional.empty());
                },
                failure -> ended.complete(Optional.of(failure))));
        IOException failure = ended.join().orElse(null);
        if (failure != null) {
            String refusal = "Cannot start from the data on disk: " + Failures.describe(failure);
            Log.warning(refusal);
            cleanUp();
            throw new IOException(refusal, failure);
        }
    }

    private void takeRole(Recovered recovered) {
        if (cluster == null) {
            replication.start(
                    recovered,
                    config.get(ReplicationSettings.PRIMARY)
                            .map(primary -> new Follower.Primary(primary, ""))
                            .orElse(null));
        } else {
            cluster.onRecovered(replication, recovered);
        }
    }

    private void exit() {
        replication.durability().close();
        cleanUp();
        Log.notice("Kermes has stopped");
        Log.flush();
        Runtime.getRuntime().halt(0);
    }
}
