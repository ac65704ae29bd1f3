package io.kermes.dataplane.command;

import io.kermes.dataplane.memory.Buffer;
import java.net.SocketAddress;

/** What a {@link Client} needs of its connection. */
public interface Link {
    SocketAddress remoteAddress();

    SocketAddress localAddress();

    /** -1 if the transport does not tell. */
    int fileDescriptor();

    /** Requests received and not yet run. */
    Buffer input();

    /** Replies written and not yet sent. */
    long unsentBytes();

    /** Sends the client's replies soon, and runs its waiting requests if it may. */
    void wake();

    /** Takes back the replies that the {@link ReplyGate} holds, and returns whether there were any. */
    default boolean discardHeldReplies() {
        return false;
    }

    /** At once: unsent replies are lost. */
    void close();
}
