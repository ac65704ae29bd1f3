package io.kermes.dataplane.cluster.bus;

import io.kermes.dataplane.cluster.wire.Message;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A connection as the bus sees it. A node pings over the links that it opened, and answers on those it accepted. */
public final class Link {
    private static final long CONGESTED_BYTES = 1 << 20;
    private static final long MAX_CONGESTED_MS = 2000;

    /** How well a link takes published messages. */
    enum Flow {
        CLEAR,
        /** Publishers wait for it. */
        CONGESTED,
        /** It has been congested for too long: publishers go on, and it misses their messages. */
        STALLED
    }

    private final Bus bus;
    private final boolean inbound;
    private final long createdMs;
    private Network.@Nullable Wire wire;
    private @Nullable Peer peer;
    private boolean connected;
    private long lastClearMs;

    Link(Bus bus, boolean inbound, long createdMs) {
        this.bus = bus;
        this.inbound = inbound;
        this.createdMs = createdMs;
        this.connected = inbound;
        this.lastClearMs = createdMs;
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

    /** Ask before each published message. */
    Flow flow(long nowMs) {
        if (queuedBytes() <= CONGESTED_BYTES) {
            lastClearMs = nowMs;
            return Flow.CLEAR;
        }
        return nowMs - lastClearMs > MAX_CONGESTED_MS ? Flow.STALLED : Flow.CONGESTED;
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
