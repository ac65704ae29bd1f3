package io.kermes.dataplane.cluster.wire;

import io.kermes.dataplane.cluster.state.Claim;
import io.kermes.dataplane.cluster.state.NodeId;
import java.nio.ByteBuffer;
import java.util.List;

/** What follows a message's header. */
public sealed interface Body {
    MessageType type();

    /** A PING, PONG or MEET. */
    record Heartbeat(MessageType type, List<Rumor> gossip, List<Extension> extensions) implements Body {}

    /** A majority has lost touch with the node. */
    record Fail(NodeId node) implements Body {
        @Override
        public MessageType type() {
            return MessageType.FAIL;
        }
    }

    /** The receiver has claimed slots for which the node has a later claim. */
    record Update(NodeId node, Claim claim) implements Body {
        @Override
        public MessageType type() {
            return MessageType.UPDATE;
        }
    }

    /** A PUBLISH or PUBLISH_SHARD. Its buffers are views, which last only for the call that passes it. */
    record Publish(MessageType type, ByteBuffer channel, ByteBuffer message) implements Body {
        /** Of the channel and the message together. */
        public static final int MAX_BYTES = MessageReader.MAX_MESSAGE_BYTES - Layout.HEADER_BYTES - 2 * Integer.BYTES;
    }

    /** A request for votes, a vote, or the start of a manual failover. The header says all the rest. */
    record Signal(MessageType type) implements Body {}

    /** A message whose body this server has no use for. */
    record Unread(MessageType type) implements Body {}
}
