package io.kermes.dataplane.command;

import io.kermes.dataplane.memory.Buffer;
import io.kermes.dataplane.memory.Slice;
import java.net.SocketAddress;

/** What a {@link Client} needs of its connection. */
public interface Link {
    SocketAddress remoteAddress();

    SocketAddress localAddress();

    /** -1 if the transport does not tell. */
    int fileDescriptor();

    default boolean usesTls() {
        return false;
    }

    /** Requests received and not yet run. */
    Buffer input();

    /** Replies written and not yet sent. */
    long unsentBytes();

    /** Sends the client's replies soon, and runs its waiting requests if it may. */
    void wake();

    /**
     * Ends the reply with these bytes and a line end, sending all the output from where it lies and copying only what
     * the socket does not take. Returns false, having done nothing, if the output may not leave yet.
     */
    default boolean sendLine(Slice line) {
        return false;
    }

    /** Takes back the replies that the {@link ReplyGate} holds, and returns whether there were any. */
    default boolean discardHeldReplies() {
        return false;
    }

    /** From now on its output comes from the feeder, as fast as the socket takes it, and meets no {@link ReplyGate}. */
    default void feedFrom(Feeder feeder) {
        throw CommandError.of("This client has no connection");
    }

    /** The listener hears of any bytes, even those that are no request. */
    default void onInput(Runnable listener) {}

    /** A source of output that is too large to be written ahead. It calls {@link #wake()} when it has more. */
    @FunctionalInterface
    interface Feeder {
        /** Fills an empty buffer, and returns whether it had anything. */
        boolean feed(Buffer out);
    }

    /** At once: unsent replies are lost. */
    void close();
}
