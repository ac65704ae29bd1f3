package io.kermes.dataplane.cluster.bus;

import io.kermes.dataplane.cluster.state.Node;
import io.kermes.dataplane.cluster.wire.Header;
import io.kermes.dataplane.cluster.wire.MessageType;

/** Takes part in what happens on the bus. */
public interface Observer {
    /** A member has sent a message, which the state already reflects. */
    void onMessage(Node sender, Header header, MessageType type);

    default void tick() {}
}
