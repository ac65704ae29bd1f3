package io.kermes.dataplane.cluster;

import io.kermes.dataplane.cluster.bus.Bus;
import io.kermes.dataplane.cluster.failover.Failover;
import io.kermes.dataplane.cluster.failover.Seat;
import io.kermes.dataplane.cluster.failover.Voter;
import io.kermes.dataplane.cluster.io.BusNetwork;
import io.kermes.dataplane.cluster.io.BusSecrets;
import io.kermes.dataplane.cluster.io.NodesFile;
import io.kermes.dataplane.cluster.migration.Briefer;
import io.kermes.dataplane.cluster.migration.Exports;
import io.kermes.dataplane.cluster.migration.Holds;
import io.kermes.dataplane.cluster.migration.Imports;
import io.kermes.dataplane.cluster.migration.Inheritance;
import io.kermes.dataplane.cluster.migration.Jobs;
import io.kermes.dataplane.cluster.migration.Site;
import io.kermes.dataplane.cluster.migration.keys.KeysInFlight;
import io.kermes.dataplane.cluster.state.ClusterState;
import io.kermes.dataplane.cluster.state.Environment;
import io.kermes.dataplane.cluster.state.Health;
import io.kermes.dataplane.cluster.state.NodeId;
import io.kermes.dataplane.cluster.state.NodeLines;
import io.kermes.dataplane.cluster.state.StateSaver;
import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.Clients;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Gate;
import io.kermes.dataplane.command.LateReply;
import io.kermes.dataplane.command.acl.AccessSettings;
import io.kermes.dataplane.command.admin.InfoSection;
import io.kermes.dataplane.command.feature.Services;
import io.kermes.dataplane.command.pubsub.Broker;
import io.kermes.dataplane.command.pubsub.Relay;
import io.kermes.dataplane.config.ByteText;
import io.kermes.dataplane.config.Config;
import io.kermes.dataplane.keyspace.Keyspace;
import io.kermes.dataplane.log.Log;
import io.kermes.dataplane.net.DataLoop;
import io.kermes.dataplane.net.Dialer;
import io.kermes.dataplane.net.Tls;
import io.kermes.dataplane.net.tls.TlsSettings;
import io.kermes.dataplane.persistence.Recovered;
import io.kermes.dataplane.replication.Replication;
import io.kermes.dataplane.replication.ReplicationSettings;
import io.kermes.dataplane.replication.quorum.Quorum;
import io.kermes.dataplane.script.FunctionLibraries;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** This server as a node of a cluster: the parts, wired together. Once started, only the data thread touches it. */
public final class Cluster {
    final Services services;
    final Environment environment;
    final ClusterState state;
    final StateSaver saver;
    final Health health;
    final Bus bus;
    final Jobs jobs;
    final Exports exports;
    final Imports imports;
    final Briefer briefer;
    final Inheritance inheritance;

    private final Config config;
    private final Keyspace keyspace;
    private final DataLoop loop;
    private final BusNetwork network;
    private final Holds holds;
    private final OpenSlotRouter openSlotRouter;
    private final Router router;
    private Supplier<List<String>> librarySources = List::of;
    private @Nullable ServerStore store;
    private @Nullable Failover failover;

    /** A relative cluster-config-file is taken to be in {@code folder}. */
    public Cluster(Services services, Path folder, DataLoop loop, Tls tls) {
        this.services = services;
        this.config = services.config();
        this.keyspace = services.keyspace();
        this.loop = loop;
        environment = new SystemEnvironment(config, services.clock());
        NodesFile file =
                new NodesFile(folder.resolve(ByteText.toPath(config.get(ClusterSettings.CONFIG_FILE))), loop::execute);
        state = file.loadOrCreate(environment.random());
        saver = new StateSaver(state, file, environment);
        health = new Health(state, environment);
        Dialer dialer = new Dialer(loop, tls, TlsSettings.CLUSTER);
        String secretsFile = config.get(ClusterSettings.AUTH_FILE);
        network = new BusNetwork(
                loop,
                tls,
                dialer,
                secretsFile.isEmpty() ? null : new BusSecrets(folder.resolve(ByteText.toPath(secretsFile))));
        bus = new Bus(state, saver, health, network, environment);
        bus.addObserver(new Voter(state, saver, bus.courier(), environment));
        jobs = new Jobs(environment);
        holds = new Holds(services.clients(), environment);
        briefer = new Briefer(services, state, saver);
        Site site = new Site(
                state,
                saver,
                environment,
                jobs,
                holds,
                briefer,
                keyspace,
                loop,
                dialer,
                this::login,
                () -> librarySources.get());
        exports = new Exports(site);
        imports = new Imports(site, services.clients());
        openSlotRouter = new OpenSlotRouter(state, config);
        inheritance = new Inheritance(site, exports, imports);
        router = new Router(state, health, holds, imports, openSlotRouter, config);
        state.onSlotsLost(lost -> {
            exports.onSlotsLost(lost);
            // After a failover the keys stay, so that this node need fetch only what it lacks.
            // A nominee's keys stay until it takes office.
            if (state.successor() == null && !briefer.isNominee()) {
                lost.stream().forEach(keyspace.slots()::drop);
            }
        });
        watchSettings();
        services.info().add(InfoSection.UNLISTED, fields -> fields.putLines(ClusterInfo.of(this)));
    }

    /** The families of cluster commands. With no cluster they exist all the same, and say that it is disabled. */
    public static List<Object> commands(@Nullable Cluster cluster) {
        Supplier<Cluster> enabled = () -> {
            if (cluster == null) {
                throw CommandError.of("This instance has cluster support disabled");
            }
            return cluster;
        };
        return List.of(
                new ViewCommands(enabled),
                new MembershipCommands(enabled),
                new ReplicaCommands(enabled),
                new SlotCommands(enabled),
                new SetSlotCommand(enabled),
                new KeySlotCommands(enabled),
                new MigrationCommands(enabled),
                new ImportCommand(enabled),
                new RedirectionCommands(enabled));
    }

    public boolean ownsSlots() {
        return state.myself().isVoter();
    }

    public Gate router() {
        return router;
    }

    /** Gives migrations the features that are installed after the router. */
    public void connect(KeysInFlight keysInFlight, FunctionLibraries libraries) {
        librarySources = libraries::sources;
        imports.failOnFlush(services.table());
        openSlotRouter.setKeysInFlight(keysInFlight);
    }

    /** Joins the broker to those of the other nodes. */
    public Relay relayFor(Broker broker, Clients clients) {
        BusRelay relay = new BusRelay(bus, broker, clients, loop);
        bus.onPublished(relay::receive);
        state.onSlotsLeft(broker::closeShardChannels);
        return relay;
    }

    /** Waits until the bus port is open, so call it from outside the data thread. */
    public void start() throws IOException {
        Log.notice("This is cluster node " + state.myself().id());
        if (!config.get(TlsSettings.CLUSTER).equals(config.get(TlsSettings.REPLICATION))) {
            Log.warning(
                    "tls-cluster and tls-replication differ, so as a replica this node could not reach its primary");
        }
        network.listen(config, ClusterSettings.busPort(config), bus);
        loop.repeat(this::tick, Bus.TICK_MS);
    }

    /** The data has been loaded, and no client has run yet. */
    public void onRecovered(Replication replication, Recovered recovered) {
        HeldKeys keys = new HeldKeys(state, keyspace);
        store = new ServerStore(replication, services, () -> {
            inheritance.onPromoted();
            keys.dropForeign();
        });
        store.setId(state.myself().id());
        boolean isReplica = state.myself().isReplica();
        replication.start(recovered, isReplica ? Failover.addressOf(state.shardPrimary()) : null);
        Quorum quorum = replication.quorum();
        if (isReplica && !keys.hasAnyOfShard() && quorum.roster() == null) {
            // The files may date from before a move to this shard.
            store.followAfresh(Failover.addressOf(state.shardPrimary()));
        } else if (!isReplica && state.successor() == null && !quorum.isOn()) {
            keys.claimUnowned(() -> saver.saveEventually(health::update));
            keys.dropForeign();
        }
        briefer.start(replication);
        inheritance.start(services.table(), replication.replicator());
        failover = new Failover(new Seat(state, saver, health, bus.courier(), environment, store));
        bus.addObserver(failover);
        replication.onRoleChange(() -> {
            imports.tick();
            failover().reviewSoon();
        });
        quorum.leader().onOffice(() -> services.dispatcher().betweenCommands(() -> onOffice(keys)));
        replication.farewell().handOverWith(failover::handOver);
        replication.fence().alsoAskWith(bus::pingVoters);
        bus.onVoterReached(replication.fence()::onReached);
        failover.review();
    }

    TopologyReplies topology(Call call) {
        return new TopologyReplies(
                state, config.get(ClusterSettings.ENDPOINT_TYPE), ClientPorts.of(call, config), call.reply());
    }

    NodeLines nodeLines(Call call) {
        return new NodeLines(state, ClientPorts.of(call, config)::forCaller);
    }

    /** Only once the data is loaded. */
    Failover failover() {
        return Objects.requireNonNull(failover);
    }

    /** Leaves the cluster. A replica's keys go too. */
    void reset(boolean hard) {
        ServerStore data = Objects.requireNonNull(store);
        bus.membership().forgetAll();
        state.reset(NodeId.random(environment.random()), hard ? NodeId.random(environment.random()) : null);
        data.setId(state.myself().id());
        data.reset();
        Log.notice("This is cluster node " + state.myself().id() + ", after a reset");
    }

    /** Gives a reply once the changes so far are on disk. */
    void replyWhenSaved(Call call, String status) {
        health.update();
        LateReply reply = new LateReply(call.client());
        saver.save(
                () -> reply.status(status), cause -> reply.error("ERR error saving the cluster node config: " + cause));
    }

    /** Only now is this node's knowledge of its shard's migrations known to be whole. */
    private void onOffice(HeldKeys keys) {
        if (state.successor() == null) {
            inheritance.recall();
            failover().onOffice();
            inheritance.onPromoted();
            keys.claimUnowned(() -> saver.saveEventually(health::update));
            keys.dropForeign();
        }
    }

    private void tick() {
        bus.tick();
        exports.tick();
        imports.tick();
        holds.tick();
        briefer.tick();
        inheritance.tick();
    }

    private List<String> login() {
        return ReplicationSettings.login(config, config.get(AccessSettings.PASSWORD));
    }

    private void watchSettings() {
        config.watch(ClusterSettings.ANNOUNCE_HOSTNAME, state.myself()::setHostname);
        config.watch(ClusterSettings.REQUIRE_FULL_COVERAGE, health::setRequireFullCoverage);
        ClusterSettings.fixClientPort(config);
        ClusterSettings.OF_ADDRESS.forEach(setting ->
                config.watch(setting, _ -> bus.membership().announce(ClusterSettings.announcedAddress(config))));
    }
}
