package io.kermes.dataplane.cluster.bus;

import io.kermes.dataplane.cluster.state.ClusterState;
import io.kermes.dataplane.cluster.state.Environment;
import io.kermes.dataplane.cluster.state.Health;
import io.kermes.dataplane.cluster.state.NodeId;
import io.kermes.dataplane.cluster.state.StateSaver;
import io.kermes.dataplane.cluster.wire.Body;
import io.kermes.dataplane.cluster.wire.Message;
import io.kermes.dataplane.cluster.wire.MessageType;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.stream.Stream;

/** The state machine's face: time and connections go in. It keeps a link to every peer, and pings over it. */
public final class Bus {
    public static final long TICK_MS = 100;

    static final int MAX_STRANGERS = 1024;

    private static final long MIN_HANDSHAKE_MS = 1000;
    private static final long EXTRA_PING_INTERVAL_MS = 1000;

    private final StateSaver saver;
    private final Health health;
    private final Network network;
    private final Environment environment;
    private final BusStats stats = new BusStats();
    private final Membership membership;
    private final Outbox outbox;
    private final FailureDetector failures;
    private final Inbox inbox;
    private final Installation installation;
    private final Courier courier;
    private final List<Observer> observers = new ArrayList<>();
    /** Accepted links on which no member has spoken, oldest first. */
    private final Deque<Link> strangers = new ArrayDeque<>();

    private long nextExtraPingMs;

    public Bus(ClusterState state, StateSaver saver, Health health, Network network, Environment environment) {
        this.saver = saver;
        this.health = health;
        this.network = network;
        this.environment = environment;
        membership = new Membership(state, environment);
        installation = new Installation(environment);
        outbox = new Outbox(state, saver, health, membership, stats, installation, environment);
        courier = new Courier(state, membership, outbox, environment);
        failures = new FailureDetector(state, outbox, environment);
        inbox = new Inbox(state, membership, failures, outbox, environment);
        saver.onNewClaim(outbox::announceClaim);
    }

    public Membership membership() {
        return membership;
    }

    public Courier courier() {
        return courier;
    }

    public void addObserver(Observer observer) {
        observers.add(observer);
    }

    public BusStats stats() {
        return stats;
    }

    public int countFailureReports(NodeId id) {
        Peer peer = membership.member(id);
        return peer == null ? 0 : failures.countReports(peer);
    }

    /** The listener gets what other nodes publish. */
    public void onPublished(Consumer<Body.Publish> listener) {
        inbox.onPublished(listener);
    }

    public void publish(Body.Publish published) {
        outbox.publish(published);
    }

    /** Whether publishers should wait for a link to drain. */
    public boolean isCongested() {
        return outbox.isCongested();
    }

    public Link accept(Network.Wire wire) {
        if (strangers.size() >= MAX_STRANGERS) {
            dismiss(strangers.removeFirst());
        }
        Link link = new Link(this, true, environment.nowMs());
        link.open(wire);
        strangers.add(link);
        return link;
    }

    /** The listener hears of each pong from an owner of slots, with how many milliseconds ago the ping was due. */
    public void onVoterReached(LongConsumer listener) {
        failures.onVoterReached(listener);
    }

    public void pingVoters() {
        pingable().filter(peer -> peer.node.isVoter()).forEach(outbox::ping);
    }

    /** Call every {@link #TICK_MS}. */
    public void tick() {
        boolean newSuspicion = false;
        for (Peer peer : membership.peers()) {
            if (peer.handshake && outlivedHandshake(peer.createdMs)) {
                membership.drop(peer);
            } else {
                keepInTouch(peer);
                newSuspicion |= !peer.handshake && failures.checkSilence(peer);
            }
        }
        if (newSuspicion) {
            outbox.reportSuspicion();
        }
        pingStalest();
        while (!strangers.isEmpty() && outlivedHandshake(strangers.getFirst().createdMs())) {
            dismiss(strangers.removeFirst());
        }
        observers.forEach(Observer::tick);
        health.update();
        saver.tick();
    }

    void connected(Link link) {
        outbox.ping(Objects.requireNonNull(link.peer()));
    }

    void received(Link link, Message message) {
        if (!installation.admit(link, message.header())) {
            return;
        }
        MessageType type = message.body().type();
        stats.countReceived(type);
        Peer sender = inbox.receive(link, message);
        if (sender != null && !(message.body() instanceof Body.Publish)) {
            observers.forEach(observer -> observer.onMessage(sender.node, message.header(), type));
        }
        health.update();
    }

    private void keepInTouch(Peer peer) {
        long nowMs = environment.nowMs();
        long patienceMs = environment.nodeTimeoutMs() / 2;
        Link link = peer.outbound;
        if (link == null || !link.isOpen()) {
            peer.expectPong(nowMs);
            connect(peer);
        } else if (peer.pingSentMs == 0) {
            if (nowMs - peer.pongReceivedMs > patienceMs) {
                outbox.ping(peer);
            }
        } else if (nowMs - Math.max(peer.pingSentMs, link.createdMs()) > patienceMs) {
            // The fault may be the connection's alone, and there is still time to try another.
            link.close();
        }
    }

    private void connect(Peer peer) {
        if (peer.node.address().isKnown()) {
            Link link = new Link(this, false, environment.nowMs());
            link.setPeer(peer);
            link.open(network.connect(peer.node.address(), link));
            peer.outbound = link;
        }
    }

    /** Keeps gossip flowing when the node time-out is long. */
    private void pingStalest() {
        if (environment.nowMs() >= nextExtraPingMs) {
            nextExtraPingMs = environment.nowMs() + EXTRA_PING_INTERVAL_MS;
            pingable()
                    .min(Comparator.comparingLong(peer -> peer.pongReceivedMs))
                    .ifPresent(outbox::ping);
        }
    }

    private Stream<Peer> pingable() {
        return membership.peers().stream().filter(peer -> peer.isConnected() && peer.pingSentMs == 0);
    }

    private boolean outlivedHandshake(long createdMs) {
        return environment.nowMs() - createdMs > Math.max(MIN_HANDSHAKE_MS, environment.nodeTimeoutMs());
    }

    private static void dismiss(Link link) {
        if (link.peer() == null) {
            link.close();
        }
    }
}
