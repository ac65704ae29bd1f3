package io.kermes.dataplane.cluster.bus;

import io.kermes.dataplane.cluster.state.Contact;
import io.kermes.dataplane.cluster.state.Node;
import io.kermes.dataplane.cluster.state.NodeId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the bus remembers of another node beyond nodes.conf. */
public final class Peer {
    final Node node;
    /** It was named in CLUSTER MEET and has not answered, so its id is made up. */
    final boolean handshake;

    final long createdMs;
    /** When each voter last said that it can't reach this peer. */
    final Map<NodeId, Long> failureReportsMs = new HashMap<>();

    @Nullable
    Link outbound;

    @Nullable
    Link inbound;

    /** When the oldest unanswered ping was due, or zero. */
    long pingSentMs;

    long pongReceivedMs;
    long heardMs;
    long failedMs;
    boolean readsExtensions;

    Peer(Node node, boolean handshake, long nowMs) {
        this.node = node;
        this.handshake = handshake;
        this.createdMs = nowMs;
    }

    public Node node() {
        return node;
    }

    public Contact contact() {
        return new Contact(handshake, pingSentMs, pongReceivedMs, isConnected());
    }

    public List<Link> links() {
        return Stream.concat(Stream.ofNullable(outbound), Stream.ofNullable(inbound))
                .filter(Link::isConnected)
                .toList();
    }

    boolean isConnected() {
        return outbound != null && outbound.isConnected();
    }

    void expectPong(long nowMs) {
        if (pingSentMs == 0) {
            pingSentMs = nowMs;
        }
    }

    void closeOutbound() {
        if (outbound != null) {
            outbound.close();
        }
    }

    void replaceInbound(@Nullable Link link) {
        if (inbound != null) {
            inbound.close();
        }
        inbound = link;
    }
}
