package io.kermes.dataplane.cluster.state;

/** How the bus stands with a node. A time is zero if there is none. */
public record Contact(boolean handshake, long pingSentMs, long pongReceivedMs, boolean connected) {
    public static final Contact NONE = new Contact(false, 0, 0, false);
}
