package io.kermes.dataplane.proxy.session;

import io.kermes.dataplane.command.Clock;
import io.kermes.dataplane.command.CommandTable;
import io.kermes.dataplane.command.admin.Info;
import io.kermes.dataplane.net.NetStats;
import io.kermes.dataplane.net.Receiver;
import io.kermes.dataplane.proxy.fleet.Fleet;
import io.kermes.dataplane.proxy.link.Identity;
import io.kermes.dataplane.proxy.link.Links;
import io.kermes.dataplane.proxy.link.Network;
import io.netty.channel.Channel;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/** What the sessions of one port share. */
public final class Site {
    private static final long SWEEP_PERIOD_MS = 1000;

    final Network network;
    final Fleet fleet;
    final Terms terms;
    final Routes routes;
    final Info info;
    final Clock clock;
    final Spares spares = new Spares();

    /** Only AUTH is sent on these, so whom they are logged in as does not matter. */
    final Links logins;

    private final NetStats stats = new NetStats();
    private final Map<Identity, Links> shared = new HashMap<>();
    private final Set<Session> sessions = new LinkedHashSet<>();

    private long lastId;
    private long lastIdBeforeDrain;

    long commands;
    long retries;

    /**
     * @param needsLogin whether a client must log in, whatever the servers think
     * @param password if not empty, the only one that the proxy takes
     * @param timeoutMs how long a server may be silent, and how long a command may wait for one that will run it
     */
    public record Terms(boolean needsLogin, String password, int database, long timeoutMs, long maxInputBytes) {}

    public Site(Network network, Fleet fleet, Terms terms, CommandTable table, Info info, Clock clock) {
        this.network = network;
        this.fleet = fleet;
        this.terms = terms;
        this.routes = new Routes(table);
        this.info = info;
        this.clock = clock;
        this.logins = newLinks(Identity.ANONYMOUS, fleet);
        network.scheduler().repeat(this::sweep, SWEEP_PERIOD_MS);
    }

    public Receiver admit(Channel channel) {
        Session session = new Session(this, channel, ++lastId);
        sessions.add(session);
        return session;
    }

    public NetStats stats() {
        return stats;
    }

    public int clientCount() {
        return sessions.size();
    }

    public long commands() {
        return commands;
    }

    public long retries() {
        return retries;
    }

    /** The clients that are connected now are sent away at their next PING. */
    public void beginDrain() {
        lastIdBeforeDrain = lastId;
    }

    /** No client's next command is taken, and each is closed once it has its replies. */
    public void dismissAll() {
        sessions.forEach(Session::dismiss);
    }

    boolean isDraining(long clientId) {
        return clientId <= lastIdBeforeDrain;
    }

    Links sharedLinks(Identity identity) {
        Links links = shared.get(identity);
        if (links == null) {
            links = newLinks(identity, fleet);
            shared.put(identity, links);
        }
        return links;
    }

    Links newLinks(Identity identity, Links.Observer observer) {
        return new Links(network, identity, terms.timeoutMs(), observer);
    }

    void forget(Session session) {
        sessions.remove(session);
    }

    private void sweep() {
        shared.values().removeIf(Links::isEmpty);
        sessions.forEach(Session::freeEmptyBuffers);
    }
}
