package io.kermes.dataplane.sentinel.protocol;

import java.util.List;

/** One connection to a node or to another sentinel. */
public interface Wire {
    void send(List<String> words);

    /** The listener hears no more. */
    void close();

    interface Listener {
        void connected(String remoteIp, String localIp);

        void received(Reply reply);

        /** Also when the name has no address, or the connection was never made. */
        void lost();
    }
}
