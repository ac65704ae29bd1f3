package io.kermes.dataplane.proxy;

import io.kermes.dataplane.command.Clock;
import io.kermes.dataplane.command.CommandTable;
import io.kermes.dataplane.command.admin.Info;
import io.kermes.dataplane.config.Config;
import io.kermes.dataplane.config.ConfigException;
import io.kermes.dataplane.health.Readiness;
import io.kermes.dataplane.log.Log;
import io.kermes.dataplane.net.DataLoop;
import io.kermes.dataplane.net.Dialer;
import io.kermes.dataplane.net.Endpoint;
import io.kermes.dataplane.net.Entrance;
import io.kermes.dataplane.net.IoThreads;
import io.kermes.dataplane.net.NetSettings;
import io.kermes.dataplane.net.Tls;
import io.kermes.dataplane.net.tls.TlsSettings;
import io.kermes.dataplane.proxy.fleet.Cluster;
import io.kermes.dataplane.proxy.fleet.Fleet;
import io.kermes.dataplane.proxy.link.Identity;
import io.kermes.dataplane.proxy.link.Network;
import io.kermes.dataplane.proxy.pool.Pool;
import io.kermes.dataplane.proxy.pool.PoolSpec;
import io.kermes.dataplane.proxy.session.Site;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;

/** The ports of one proxy, each with the servers behind it. Once they are open, only the loop touches it. */
public final class Proxy {
    private static final long DRAIN_POLL_MS = 50;
    private static final long LAST_REPLIES_MS = 2000;

    private final DataLoop loop;
    private final Config config;
    private final Tls tls;
    private final CommandTable table;
    private final Info info;
    private final Network network;
    private final List<Front> fronts = new ArrayList<>();

    private BooleanSupplier knowsServers = () -> true;
    private boolean isDraining;

    private record Front(Site site, Entrance entrance) {}

    /** @param table a server's, for the commands' keys and flags */
    public Proxy(DataLoop loop, Config config, Tls tls, CommandTable table, Info info) {
        this.loop = loop;
        this.config = config;
        this.tls = tls;
        this.table = table;
        this.info = info;
        this.network = new Network(loop, new Dialer(loop, tls, TlsSettings.CLUSTER));
        new ProxyInfo(this::sites, network).addTo(info);
    }

    /** Those that the settings name: the pools of a twemproxy file, or a cluster. It blocks. */
    public void frontServers() {
        if (config.get(ProxySettings.POOL_FILE).isEmpty()) {
            frontCluster();
        } else {
            PoolSettings.read(config).forEach(this::frontPool);
        }
    }

    /** Waits until the ports are open, so call it from outside the loop. Returns where they are. */
    public String open(Path folder) throws IOException {
        for (Front front : fronts) {
            front.entrance().open(folder, tls);
        }
        return fronts.stream().map(front -> front.entrance().describe()).collect(Collectors.joining(" and "));
    }

    public Readiness readiness() {
        if (isDraining) {
            return Readiness.DRAINING;
        }
        return knowsServers.getAsBoolean() ? Readiness.READY : Readiness.WITHOUT_SERVERS;
    }

    /** Lets clients leave for {@code proxy-drain-time}, and then closes those that are left. */
    public void drain(Runnable then) {
        if (isDraining) {
            return;
        }
        isDraining = true;
        Log.notice("The proxy is stopping, and lets its clients go");
        sites().forEach(Site::beginDrain);
        whenNoClients(config.get(ProxySettings.DRAIN_MS), () -> {
            sites().forEach(Site::dismissAll);
            whenNoClients(LAST_REPLIES_MS, () -> {
                fronts.forEach(front -> front.entrance().removeSocketFile());
                then.run();
            });
        });
    }

    private void frontPool(PoolSpec spec) {
        spec.remarks().forEach(Log::warning);
        front(PoolSettings.listening(spec, config), new Pool(spec, loop), PoolSettings.terms(spec, config));
    }

    private void frontCluster() {
        List<Endpoint> seeds = config.get(ProxySettings.SEEDS).stream()
                .flatMap(address -> ProxySettings.endpointOf(address).stream())
                .toList();
        if (seeds.isEmpty()) {
            throw new ConfigException(
                    "a proxy needs servers: name a node of their cluster with --proxy-cluster host:port,"
                            + " or a twemproxy file with -c");
        }
        List<String> login = ProxySettings.login(config);
        Cluster cluster = new Cluster(network, seeds, new Identity(login, false, 0));
        knowsServers = cluster::isKnown;
        front(
                config,
                cluster,
                new Site.Terms(
                        !login.isEmpty(),
                        "",
                        0,
                        config.get(ProxySettings.TIMEOUT_MS),
                        NetSettings.maxInputBytes(config)));
        loop.execute(cluster::start);
    }

    /** @param where the settings that say where to listen */
    private void front(Config where, Fleet fleet, Site.Terms terms) {
        Site site = new Site(network, fleet, terms, table, info, Clock.SYSTEM);
        fronts.add(new Front(
                site, new Entrance(loop, new IoThreads(loop, 0), where, site.stats(), site::clientCount, site::admit)));
    }

    private List<Site> sites() {
        return fronts.stream().map(Front::site).toList();
    }

    private void whenNoClients(long atMostMs, Runnable then) {
        if (atMostMs <= 0 || sites().stream().allMatch(site -> site.clientCount() == 0)) {
            then.run();
        } else {
            loop.after(DRAIN_POLL_MS, () -> whenNoClients(atMostMs - DRAIN_POLL_MS, then));
        }
    }
}
