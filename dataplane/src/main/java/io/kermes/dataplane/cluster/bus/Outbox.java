package io.kermes.dataplane.cluster.bus;

import io.kermes.dataplane.cluster.state.Claim;
import io.kermes.dataplane.cluster.state.ClusterState;
import io.kermes.dataplane.cluster.state.Environment;
import io.kermes.dataplane.cluster.state.Health;
import io.kermes.dataplane.cluster.state.Liveness;
import io.kermes.dataplane.cluster.state.Node;
import io.kermes.dataplane.cluster.state.StateSaver;
import io.kermes.dataplane.cluster.wire.Body;
import io.kermes.dataplane.cluster.wire.Cue;
import io.kermes.dataplane.cluster.wire.Extension;
import io.kermes.dataplane.cluster.wire.Header;
import io.kermes.dataplane.cluster.wire.Message;
import io.kermes.dataplane.cluster.wire.MessageReader;
import io.kermes.dataplane.cluster.wire.MessageType;
import io.kermes.dataplane.cluster.wire.MessageWriter;
import io.kermes.dataplane.cluster.wire.Rumor;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Composes and sends this node's messages. */
final class Outbox {
    /** A link with this much unsent is to a peer that has stopped reading, and is closed. */
    static final long MAX_QUEUED_BYTES = 4L * MessageReader.MAX_MESSAGE_BYTES;

    /** A node gets a ping and a pong from every peer in each round, so a few rumors in each name every node many times. */
    private static final int GOSSIP_SAMPLE = 8;
    /** With a tenth of the nodes in each heartbeat, a majority's reports on a failed one arrive before they lapse. */
    private static final int FAILED_GOSSIP_DIVISOR = 10;

    private static final int SPREAD_PEERS = 16;
    private static final int MAX_BANS_SENT = 1024;

    private final ClusterState state;
    private final StateSaver saver;
    private final Health health;
    private final Membership membership;
    private final BusStats stats;
    private final Environment environment;
    private final Installation installation;
    private @Nullable Node pausedFor;
    private boolean congested;

    Outbox(
            ClusterState state,
            StateSaver saver,
            Health health,
            Membership membership,
            BusStats stats,
            Installation installation,
            Environment environment) {
        this.state = state;
        this.saver = saver;
        this.health = health;
        this.membership = membership;
        this.stats = stats;
        this.installation = installation;
        this.environment = environment;
    }

    void setPausedFor(@Nullable Node replica) {
        pausedFor = replica;
    }

    void ping(Peer peer) {
        peer.expectPong(environment.nowMs());
        sendTo(peer, heartbeat(peer.handshake ? MessageType.MEET : MessageType.PING, peer.readsExtensions));
    }

    void pong(Link link, Header asker) {
        send(link, heartbeat(MessageType.PONG, asker.readsExtensions()));
    }

    /** Tells every peer now what it would have learnt from the next ping. */
    void broadcastHeartbeat() {
        membership.peers().forEach(this::inform);
    }

    /** For news that can wait for the pings, and that every node has at once while a cluster forms: a few peers hear now. */
    void spreadHeartbeat() {
        membership.sample(SPREAD_PEERS).forEach(this::inform);
    }

    /** Only a voter's suspicion counts, and whichever voter first has a majority tells everyone. */
    void reportSuspicion() {
        if (state.myself().isVoter()) {
            membership.peers().stream().filter(peer -> peer.node.isVoter()).forEach(this::inform);
        }
    }

    /** The epoch of a node that neither has nor had slots decides nothing. */
    void announceClaim(Claim previous) {
        if (previous.slots().isEmpty() && saver.savedClaim().slots().isEmpty()) {
            spreadHeartbeat();
        } else {
            broadcastHeartbeat();
        }
    }

    void broadcast(Body body) {
        membership.peers().forEach(peer -> sendTo(peer, body));
    }

    /** A shard channel's message goes only to this node's shard. */
    void publish(Body.Publish published) {
        Node primary = state.shardPrimary();
        for (Peer peer : membership.peers()) {
            boolean wanted = published.type() == MessageType.PUBLISH
                    || primary.equals(peer.node)
                    || primary.id().equals(peer.node.primaryId());
            if (wanted && peer.outbound != null) {
                publishOn(peer.outbound, published);
            }
        }
    }

    boolean isCongested() {
        congested = congested
                && membership.peers().stream()
                        .anyMatch(peer -> peer.outbound != null && holdsPublishers(peer.outbound));
        return congested;
    }

    /** Tells a peer that claims {@code slot} who has claimed it since. */
    void correct(Link link, int slot) {
        Node owner = Objects.requireNonNull(state.slots().owner(slot));
        if (owner.equals(state.myself()) && state.predecessor() != null) {
            return;
        }
        Claim claim = owner.equals(state.myself())
                ? saver.savedClaim()
                : state.slots().claimOf(owner, state.slots().epoch(slot));
        send(link, new Body.Update(owner.id(), claim));
    }

    private void inform(Peer peer) {
        sendTo(peer, heartbeat(MessageType.PONG, peer.readsExtensions));
    }

    private void publishOn(Link link, Body.Publish published) {
        if (link.backlog().takesMessage(link.queuedBytes(), environment.nowMs())) {
            send(link, published);
            congested |= holdsPublishers(link);
        } else if (link.backlog().noteMiss()) {
            environment.log("Dropping published messages for " + link.wire().remoteIp() + " until its bus link drains");
        }
    }

    private boolean holdsPublishers(Link link) {
        return link.backlog().holdsPublishers(link.queuedBytes(), environment.nowMs());
    }

    private void sendTo(Peer peer, Body body) {
        if (peer.outbound != null) {
            send(peer.outbound, body);
        }
    }

    private void send(Link link, Body body) {
        send(link, body, state.currentEpoch(), false);
    }

    void send(Link link, Body body, long epoch, boolean forced) {
        if (link.queuedBytes() > MAX_QUEUED_BYTES) {
            environment.log("Closing the bus link with " + link.wire().remoteIp() + ", which is not reading");
            stats.countOverflow();
            link.close();
        } else if (link.isConnected()) {
            stats.countSent(body.type());
            link.wire().send(MessageWriter.write(new Message(header(epoch, cues(link.peer(), forced)), body)));
        }
    }

    private Set<Cue> cues(@Nullable Peer receiver, boolean forced) {
        Set<Cue> cues = forced ? EnumSet.of(Cue.FORCED) : EnumSet.noneOf(Cue.class);
        if (receiver != null && receiver.node.equals(pausedFor)) {
            cues.add(Cue.PAUSED);
        }
        if (!state.myself().mayFailOver()) {
            cues.add(Cue.NO_FAILOVER);
        }
        return cues;
    }

    private Header header(long epoch, Set<Cue> cues) {
        Node myself = state.myself();
        Node primary = myself.isReplica() ? state.shardPrimary() : state.predecessor();
        return new Header(
                myself.id(),
                membership.announced(),
                epoch,
                primary == null ? saver.savedClaim() : state.slots().claimOf(primary, primary.configEpoch()),
                primary != null,
                primary == null ? null : primary.id(),
                myself.replicationOffset(),
                health.isOk(),
                /* readsExtensions= */ true,
                cues,
                installation.tag());
    }

    Body heartbeat(MessageType type, boolean readsExtensions) {
        return new Body.Heartbeat(type, gossip(), extensions(readsExtensions));
    }

    /** A sample of the peers, a larger one of those that have failed, and every suspected one. */
    private List<Rumor> gossip() {
        Set<Peer> peers = new LinkedHashSet<>(membership.sample(GOSSIP_SAMPLE));
        peers.removeIf(peer -> peer.handshake);
        List<Peer> failed = new ArrayList<>();
        for (Node node : state.troubled()) {
            Peer peer = Objects.requireNonNull(membership.member(node.id()));
            (node.liveness() == Liveness.FAILED ? failed : peers).add(peer);
        }
        Collections.shuffle(failed, environment.random());
        failed.stream().limit(state.nodes().size() / FAILED_GOSSIP_DIVISOR).forEach(peers::add);
        return peers.stream().map(Outbox::rumorOf).toList();
    }

    private static Rumor rumorOf(Peer peer) {
        Node node = peer.node;
        return new Rumor(
                node.id(),
                node.address(),
                node.isReplica(),
                node.liveness(),
                TimeUnit.MILLISECONDS.toSeconds(peer.pingSentMs),
                TimeUnit.MILLISECONDS.toSeconds(peer.pongReceivedMs));
    }

    /** Redis 7.0 knows host names, but may not say that it reads extensions. */
    private List<Extension> extensions(boolean all) {
        List<Extension> extensions = new ArrayList<>();
        if (!state.myself().hostname().isEmpty()) {
            extensions.add(new Extension.Hostname(state.myself().hostname()));
        }
        if (!all) {
            return extensions;
        }
        extensions.add(new Extension.Shard(state.myself().shardId()));
        membership.bans().entrySet().stream()
                .limit(MAX_BANS_SENT)
                .forEach(ban -> extensions.add(new Extension.Forgotten(
                        ban.getKey(), TimeUnit.MILLISECONDS.toSeconds(ban.getValue() - environment.nowMs()))));
        return extensions;
    }
}
