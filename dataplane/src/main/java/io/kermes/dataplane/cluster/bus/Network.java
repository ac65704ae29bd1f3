package io.kermes.dataplane.cluster.bus;

import io.kermes.dataplane.cluster.state.Address;

/** Opens bus connections. Neither it nor a {@link Wire} calls the bus back from inside a call. */
public interface Network {
    /** Starts to connect, and tells the link what comes of it. */
    Wire connect(Address address, Link link);

    /** One connection, which carries whole messages in order. */
    interface Wire {
        void send(byte[] message);

        void close();

        long queuedBytes();

        String localIp();

        String remoteIp();
    }
}
