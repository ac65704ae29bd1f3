package io.kermes.e2e.server.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.e2e.harness.Client;
import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.Server;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** Follows MOVED, and fails on any other error, or on being sent to and fro. */
final class RedirectedClient implements AutoCloseable {
    private static final int MAX_HOPS = 4;

    private final Map<Integer, Client> connections = new HashMap<>();
    private int port;

    RedirectedClient(Server first) {
        port = first.port();
    }

    Reply call(Object... command) {
        for (int hop = 0; hop < MAX_HOPS; hop++) {
            Reply reply = connections.computeIfAbsent(port, Client::connect).call(command);
            if (!reply.isError()) {
                return reply;
            }
            assertThat(reply.text()).startsWith("MOVED ");
            port = Integer.parseInt(reply.text().substring(reply.text().lastIndexOf(':') + 1));
        }
        throw new AssertionError("Redirected " + MAX_HOPS + " times: " + Arrays.toString(command));
    }

    @Override
    public void close() {
        connections.values().forEach(Client::close);
    }
}
