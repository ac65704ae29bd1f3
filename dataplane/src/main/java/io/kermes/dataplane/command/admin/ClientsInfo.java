package io.kermes.dataplane.command.admin;

import io.kermes.dataplane.command.Client;
import io.kermes.dataplane.command.Clients;
import java.util.function.ToLongFunction;

/** INFO's account of the clients' buffers. */
public final class ClientsInfo {
    private ClientsInfo() {}

    public static void addTo(Info info, Clients clients) {
        info.add(
                InfoSection.CLIENTS,
                fields -> fields.put(
                                "client_recent_max_input_buffer",
                                largest(clients, client -> client.link().input().capacity()))
                        .put("client_recent_max_output_buffer", largest(clients, Client::unsentBytes)));
        info.add(
                InfoSection.STATS,
                fields -> fields.put(
                        "client_output_buffer_limit_disconnections",
                        clients.outputGuard().droppedClients()));
        info.onReset(clients.outputGuard()::resetCount);
    }

    private static long largest(Clients clients, ToLongFunction<Client> bytes) {
        return clients.all().stream().mapToLong(bytes).max().orElse(0);
    }
}
