package io.kermes.dataplane.command.pubsub;

import io.kermes.dataplane.command.ChannelKind;
import io.kermes.dataplane.memory.Slice;

/** The way to the subscribers of other nodes. */
public interface Relay {
    /** For a server that is in no cluster. */
    Relay NONE = new Relay() {
        @Override
        public boolean admit() {
            return true;
        }

        @Override
        public void send(ChannelKind kind, Slice channel, Slice message) {}
    };

    /** Whether a publisher may go on. If not, postponed requests are retried soon. */
    boolean admit();

    /** Throws a {@link CommandError}, having sent nothing, for a message that it can't carry. */
    void send(ChannelKind kind, Slice channel, Slice message);
}
