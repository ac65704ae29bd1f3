package io.kermes.dataplane.net;

import io.kermes.dataplane.command.Client;
import io.kermes.dataplane.command.ClientMark;
import io.kermes.dataplane.command.Clients;
import io.kermes.dataplane.command.memory.MemorySettings;
import io.kermes.dataplane.config.Config;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Keeps the buffers of all clients together under {@code maxmemory-clients}, by dropping those that hold most. */
final class ClientEviction {
    /** A mistaken limit must still let a client in to correct it. */
    private static final long MIN_LIMIT_BYTES = 128 * 1024;

    private final Clients clients;
    private final NetStats stats;
    private long limitBytes;
    private long totalBytes;

    ClientEviction(Config config, Clients clients, NetStats stats) {
        this.clients = clients;
        this.stats = stats;
        Stream.of(NetSettings.MAX_CLIENT_MEMORY, MemorySettings.MAX_BYTES)
                .forEach(setting -> config.watch(setting, _ -> {
                    long bytes =
                            config.get(NetSettings.MAX_CLIENT_MEMORY).bytesOf(config.get(MemorySettings.MAX_BYTES));
                    limitBytes = bytes == 0 ? Long.MAX_VALUE : Math.max(bytes, MIN_LIMIT_BYTES);
                }));
    }

    /** For a connection whose buffers may have changed. */
    void recount(Connection connection) {
        Client client = connection.client();
        long bytes = !client.has(ClientMark.NO_EVICT)
                        && !client.has(ClientMark.REPLICA)
                        && !client.isTrusted()
                        && !client.isDropped()
                        && !client.isClosed()
                ? client.memoryBytes()
                : 0;
        totalBytes += bytes - connection.countedBytes;
        connection.countedBytes = bytes;
    }

    void enforce() {
        if (totalBytes > limitBytes) {
            evict();
        }
    }

    private void evict() {
        List<Connection> connections = new ArrayList<>();
        for (Client client : clients.all()) {
            if (client.link() instanceof Connection connection) {
                connection.freeEmptyBuffers(0);
                recount(connection);
                connections.add(connection);
            }
        }
        connections.sort(Comparator.comparingLong(connection -> connection.countedBytes));
        while (totalBytes > limitBytes && !connections.isEmpty()) {
            Connection largest = connections.removeLast();
            largest.client().drop("clients' buffers passed maxmemory-clients, and it held most");
            stats.evictedClients++;
            recount(largest);
        }
    }
}
