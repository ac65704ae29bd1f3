package io.kermes.e2e.server.cluster;

import static io.kermes.e2e.server.cluster.LocalCluster.eventually;

import io.kermes.e2e.harness.Client;
import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.Server;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;

/** Writes new keys to whichever node takes them, and records those that the death of one node is no excuse to lose. */
final class RecordingWriter implements AutoCloseable {
    private static final int WAIT_MS = 200;
    private static final long PACE_NANOS = 2_000_000;

    private final Set<String> durable = ConcurrentHashMap.newKeySet();
    private final CompletableFuture<Void> writing;
    private volatile boolean stopped;

    RecordingWriter(List<Server> nodes, String prefix, Server doomed) {
        writing = CompletableFuture.runAsync(
                () -> {
                    int node = 0;
                    for (int count = 0; !stopped; count++) {
                        if (!write(nodes.get(node), prefix + count, doomed)) {
                            node = (node + 1) % nodes.size();
                        }
                        LockSupport.parkNanos(PACE_NANOS);
                    }
                },
                Thread::startVirtualThread);
    }

    void awaitWrite() {
        int before = durable.size();
        eventually().until(() -> durable.size() > before + 1);
    }

    Set<String> durableKeys() {
        return Set.copyOf(durable);
    }

    @Override
    public void close() {
        stopped = true;
        writing.join();
    }

    private boolean write(Server node, String key, Server doomed) {
        try (Client client = node.connect()) {
            boolean taken = client.call("SET", key, "value").equals(Reply.OK);
            if (taken
                    && (!node.equals(doomed) || client.call("WAIT", 1, WAIT_MS).equals(Reply.integer(1)))) {
                durable.add(key);
            }
            return taken;
        } catch (UncheckedIOException _) {
            return false;
        }
    }
}
