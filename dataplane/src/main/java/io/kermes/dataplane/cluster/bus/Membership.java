package io.kermes.dataplane.cluster.bus;

import io.kermes.dataplane.cluster.state.Address;
import io.kermes.dataplane.cluster.state.ClusterState;
import io.kermes.dataplane.cluster.state.Contact;
import io.kermes.dataplane.cluster.state.Environment;
import io.kermes.dataplane.cluster.state.Node;
import io.kermes.dataplane.cluster.state.NodeId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Who is in the cluster and where: nodes join, move and are forgotten here. */
public final class Membership {
    /** Long enough for every node to be told, so that gossip does not bring a forgotten node back. */
    static final long BAN_MS = 60_000;

    private final ClusterState state;
    private final Environment environment;
    private final Map<NodeId, Peer> peers = new HashMap<>();
    /** The same peers, for picking some without a walk over all. */
    private final List<Peer> inOrder = new ArrayList<>();

    private final Map<NodeId, Long> bannedUntilMs = new LinkedHashMap<>();
    private Address announced = Address.UNKNOWN;

    Membership(ClusterState state, Environment environment) {
        this.state = state;
        this.environment = environment;
        state.nodes().stream().filter(node -> !node.equals(state.myself())).forEach(node -> track(node, false));
    }

    public List<Peer> peers() {
        return List.copyOf(inOrder);
    }

    /** Sets this node's ports, and its IP too unless that is to be learnt from those who connect. */
    public void announce(Address address) {
        announced = address;
        state.myself().setAddress(address);
    }

    /** Returns false if the cluster has no room for another node. */
    public boolean meet(Address address) {
        if (isFull()) {
            return false;
        }
        if (peers.values().stream()
                .noneMatch(peer -> peer.handshake && peer.node.address().equals(address))) {
            track(Node.placeholder(NodeId.random(environment.random()), address), true);
        }
        return true;
    }

    public boolean isBanned(String id) {
        return NodeId.isValid(id) && bans().containsKey(new NodeId(id));
    }

    public void forget(NodeId id) {
        forget(id, BAN_MS);
    }

    /** Leaves the cluster, and bans nobody. */
    public void forgetAll() {
        for (Peer peer : peers()) {
            drop(peer);
            state.remove(peer.node);
        }
        bannedUntilMs.clear();
    }

    public Contact contactWith(Node node) {
        Peer peer = member(node.id());
        return peer == null ? Contact.NONE : peer.contact();
    }

    /** A replica never forgets its primary. */
    void forget(NodeId id, long banMs) {
        Peer peer = member(id);
        if (peer != null && !peer.node.equals(state.shardPrimary())) {
            drop(peer);
            state.remove(peer.node);
            bannedUntilMs.put(id, environment.nowMs() + banMs);
            environment.log("Forgot node " + id);
        }
    }

    /** At most so many peers, each as likely as any other. */
    List<Peer> sample(int count) {
        if (inOrder.size() <= count) {
            return peers();
        }
        Set<Peer> picked = new LinkedHashSet<>();
        while (picked.size() < count) {
            picked.add(inOrder.get(environment.random().nextInt(inOrder.size())));
        }
        return List.copyOf(picked);
    }

    Address announced() {
        return announced;
    }

    void learnMyIp(String ip, boolean overwrite) {
        if (!announced.isKnown() && (overwrite || !state.myself().address().isKnown())) {
            state.myself().setAddress(announced.withIp(ip));
        }
    }

    @Nullable
    Peer member(NodeId id) {
        Peer peer = peers.get(id);
        return peer == null || peer.handshake ? null : peer;
    }

    /** Adds a node, unless it is this one or there is no room. */
    @Nullable
    Peer admit(NodeId id, Address address) {
        if (state.node(id) != null || isFull()) {
            return null;
        }
        bannedUntilMs.remove(id);
        environment.log("Node " + id + " joined at " + address);
        return track(state.add(id, address), false);
    }

    void move(Peer peer, Address address) {
        if (!peer.node.address().withOtherPort(address.otherPort()).equals(address)) {
            environment.log("Node " + peer.node.id()
                    + (address.isKnown() ? " moved to " + address : " is no longer at " + peer.node.address()));
            peer.node.setAddress(address);
            peer.closeOutbound();
        } else if (!peer.node.address().equals(address)) {
            peer.node.setAddress(address);
        }
    }

    void drop(Peer peer) {
        peer.closeOutbound();
        peer.replaceInbound(null);
        peers.remove(peer.node.id());
        inOrder.remove(peer);
    }

    /** The forgotten nodes, with the time at which each may come back. */
    Map<NodeId, Long> bans() {
        bannedUntilMs.values().removeIf(untilMs -> untilMs <= environment.nowMs());
        return bannedUntilMs;
    }

    private boolean isFull() {
        return peers.size() + 1 >= ClusterState.MAX_NODES;
    }

    private Peer track(Node node, boolean handshake) {
        Peer peer = new Peer(node, handshake, environment.nowMs());
        peers.put(node.id(), peer);
        inOrder.add(peer);
        return peer;
    }
}
