package io.kermes.dataplane.cluster.bus;

import io.kermes.dataplane.cluster.state.Address;
import io.kermes.dataplane.cluster.state.Claim;
import io.kermes.dataplane.cluster.state.ClusterState;
import io.kermes.dataplane.cluster.state.Environment;
import io.kermes.dataplane.cluster.state.Liveness;
import io.kermes.dataplane.cluster.state.Node;
import io.kermes.dataplane.cluster.state.NodeId;
import io.kermes.dataplane.cluster.wire.Body;
import io.kermes.dataplane.cluster.wire.Cue;
import io.kermes.dataplane.cluster.wire.Extension;
import io.kermes.dataplane.cluster.wire.Header;
import io.kermes.dataplane.cluster.wire.Message;
import io.kermes.dataplane.cluster.wire.MessageType;
import io.kermes.dataplane.cluster.wire.Rumor;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Acts on messages. A stranger's ping is answered, but only a member is believed, and only a MEET makes one. */
final class Inbox {
    private final ClusterState state;
    private final Membership membership;
    private final FailureDetector failures;
    private final Outbox outbox;
    private final Environment environment;
    private Consumer<Body.Publish> publishListener = _ -> {};

    Inbox(ClusterState state, Membership membership, FailureDetector failures, Outbox outbox, Environment environment) {
        this.state = state;
        this.membership = membership;
        this.failures = failures;
        this.outbox = outbox;
        this.environment = environment;
    }

    void onPublished(Consumer<Body.Publish> listener) {
        publishListener = listener;
    }

    /** Returns the sender, if it is a member. */
    @Nullable
    Peer receive(Link link, Message message) {
        Header header = message.header();
        MessageType type = message.body().type();
        Peer sender = link.isInbound() ? identifyCaller(link, header, type) : identifyCallee(link, header);
        if (sender != null) {
            sender.heardMs = environment.nowMs();
            sender.node.setReplicationOffset(header.replicationOffset());
            state.observeEpoch(header.currentEpoch());
            believe(link, sender, message);
        }
        if (type == MessageType.PING || type == MessageType.MEET) {
            outbox.pong(link, header);
        }
        return sender;
    }

    private @Nullable Peer identifyCaller(Link link, Header header, MessageType type) {
        Address address = addressOf(link, header);
        Peer sender = membership.member(header.sender());
        if (sender == null && type == MessageType.MEET) {
            sender = introduce(header.sender(), address);
        }
        if (sender != null) {
            membership.learnMyIp(link.wire().localIp(), type == MessageType.MEET);
            membership.move(sender, address);
            if (!link.equals(sender.inbound)) {
                sender.replaceInbound(link);
                link.setPeer(sender);
            }
        }
        return sender;
    }

    private @Nullable Peer identifyCallee(Link link, Header header) {
        Peer expected = Objects.requireNonNull(link.peer());
        if (expected.handshake) {
            return finishHandshake(expected, header.sender(), addressOf(link, header));
        }
        if (!expected.node.id().equals(header.sender())) {
            membership.move(expected, Address.UNKNOWN);
            return null;
        }
        return expected;
    }

    private @Nullable Peer finishHandshake(Peer placeholder, NodeId id, Address address) {
        membership.drop(placeholder);
        Peer known = membership.member(id);
        if (known == null) {
            return introduce(id, address);
        }
        membership.move(known, address);
        return known;
    }

    private @Nullable Peer introduce(NodeId id, Address address) {
        Peer peer = membership.admit(id, address);
        if (peer != null) {
            outbox.spreadHeartbeat();
        }
        return peer;
    }

    private static Address addressOf(Link link, Header header) {
        Address stated = header.address();
        return stated.isKnown() ? stated : stated.withIp(link.wire().remoteIp());
    }

    private void believe(Link link, Peer sender, Message message) {
        switch (message.body()) {
            case Body.Heartbeat heartbeat -> {
                if (heartbeat.type() == MessageType.PONG && link.equals(sender.outbound)) {
                    failures.answered(sender);
                }
                readExtensions(sender.node, message.header(), heartbeat.extensions());
                readHeader(link, sender, message.header());
                heartbeat.gossip().forEach(rumor -> readRumor(sender.node, rumor));
            }
            case Body.Fail(NodeId id) -> {
                Peer failed = membership.member(id);
                if (failed != null) {
                    failures.markFailed(failed);
                }
            }
            case Body.Update(NodeId id, Claim claim) -> readHearsay(id, claim);
            case Body.Publish published -> publishListener.accept(published);
            case Body.Signal _, Body.Unread _ -> {}
        }
    }

    private void readHeader(Link link, Peer sender, Header header) {
        sender.readsExtensions = header.readsExtensions();
        sender.node.setMayFailOver(!header.cues().contains(Cue.NO_FAILOVER));
        if (header.replica()) {
            readReplica(sender.node, header);
        } else {
            readPrimary(sender.node, header);
        }
        state.superseded(Objects.requireNonNullElse(header.primary(), header.sender()), header.claim())
                .findFirst()
                .ifPresent(slot -> outbox.correct(link, slot));
    }

    private void readReplica(Node sender, Header header) {
        Node primary = header.primary() == null ? null : state.node(header.primary());
        if (primary != null && sender.isVoter()) {
            if (primary.sharesShardWith(sender) && header.claim().epoch() < sender.configEpoch()) {
                // It was sent before the sender's promotion, and overtaken on the other link.
                return;
            }
            // The slots go straight to its successor, so that they are never seen unassigned.
            readHearsay(primary.id(), header.claim());
        }
        state.setRole(sender, true, header.primary());
        if (primary != null && !primary.isReplica()) {
            sender.setShardId(primary.shardId());
        }
    }

    private void readHearsay(NodeId id, Claim claim) {
        Peer owner = membership.member(id);
        if (owner != null && state.isNews(claim)) {
            state.setRole(owner.node, false, null);
            state.accept(owner.node, claim);
        }
    }

    private void readPrimary(Node sender, Header header) {
        state.setRole(sender, false, null);
        state.accept(sender, header.claim());
        // Claims of one epoch can't be ranked, so of two nodes that share one, the lesser id moves on.
        Node myself = state.myself();
        if (!myself.isReplica()
                && header.claim().epoch() == myself.configEpoch()
                && myself.id().compareTo(header.sender()) < 0) {
            state.leaveSharedEpoch();
        }
    }

    /** A replica is in its primary's shard, whatever it says, since Redis 7.0 says nothing. */
    private void readExtensions(Node sender, Header header, List<Extension> extensions) {
        String hostname = "";
        for (Extension extension : extensions) {
            switch (extension) {
                case Extension.Hostname(String name) -> hostname = name;
                case Extension.Shard(NodeId id) -> sender.setShardId(header.replica() ? sender.shardId() : id);
                case Extension.Forgotten(NodeId id, long banSeconds) ->
                    membership.forget(id, Math.clamp(TimeUnit.SECONDS.toMillis(banSeconds), 0, Membership.BAN_MS));
            }
        }
        sender.setHostname(hostname);
    }

    private void readRumor(Node sender, Rumor rumor) {
        Peer peer = membership.member(rumor.id());
        if (peer != null) {
            failures.report(sender, peer, rumor.liveness());
            boolean lost =
                    peer.node.liveness() != Liveness.UP || !peer.node.address().isKnown();
            if (lost
                    && !peer.isConnected()
                    && rumor.liveness() == Liveness.UP
                    && rumor.address().isKnown()) {
                membership.move(peer, rumor.address());
            }
        } else if (rumor.address().isKnown() && !membership.bans().containsKey(rumor.id())) {
            Peer admitted = membership.admit(rumor.id(), rumor.address());
            if (admitted != null) {
                state.setRole(admitted.node, rumor.replica(), null);
            }
        }
    }
}
