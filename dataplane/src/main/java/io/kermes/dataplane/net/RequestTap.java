package io.kermes.dataplane.net;

import io.kermes.dataplane.command.Client;
import io.kermes.dataplane.memory.Slice;

/** Watches a connection whose bytes matter beyond the commands in them: a replica's link to its primary. */
public interface RequestTap {
    /** With the request as it was sent. Its reply is still in the client's buffer. */
    void onRequestRun(Client client, Slice request);
}
