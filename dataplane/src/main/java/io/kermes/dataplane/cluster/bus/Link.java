package io.kermes.dataplane.cluster.bus;

import io.kermes.dataplane.cluster.wire.Message;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A connection as the bus sees it. A node pings over the links that it opened, and answers on those it accepted. */
public final class Link {
    private final Bus bus;
    private final boolean inbound;
    private final long createdMs;
    private final Backlog backlog;
    private Network.@Nullable Wire wire;
    private @Nullable Peer peer;
    private boolean connected;

    Link(Bus bus, boolean inbound, long createdMs) {
        this.bus = bus;
        this.inbound = inbound;
        this.createdMs = createdMs;
        this.connected = inbound;
        this.backlog = new Backlog(createdMs);
    }

    public void onConnected() {
        if (isOpen()) {
            connected = true;
            bus.connected(this);
        }
    }

    public void onMessage(Message message) {
        if (isOpen()) {
            bus.received(this, message);
        }
    }

    public void close() {
        if (wire != null) {
            wire.close();
            wire = null;
            connected = false;
        }
    }

    public boolean isInbound() {
        return inbound;
    }

    public long createdMs() {
        return createdMs;
    }

    public long queuedBytes() {
        return wire == null ? 0 : wire.queuedBytes();
    }

    Backlog backlog() {
        return backlog;
    }

    void open(Network.Wire opened) {
        wire = opened;
    }

    Network.Wire wire() {
        return Objects.requireNonNull(wire);
    }

    boolean isOpen() {
        return wire != null;
    }

    boolean isConnected() {
        return connected;
    }

    /** Whom the link was opened to, or who was first heard on it. */
    @Nullable
    Peer peer() {
        return peer;
    }

    void setPeer(@Nullable Peer next) {
        peer = next;
    }
}
