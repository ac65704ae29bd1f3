package io.kermes.dataplane.command.connection;

import static io.kermes.dataplane.command.Flag.ADMIN;
import static io.kermes.dataplane.command.Flag.LOADING;
import static io.kermes.dataplane.command.Flag.NOSCRIPT;
import static io.kermes.dataplane.command.Flag.STALE;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.Client;
import io.kermes.dataplane.command.Clients;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.Spec;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Describing connections. */
@Family(Group.CONNECTION)
final class ClientListCommands {
    private final Clients clients;

    ClientListCommands(Clients clients) {
        this.clients = clients;
    }

    @Spec(
            name = "client|info",
            arity = 2,
            since = "6.2.0",
            flags = {NOSCRIPT, LOADING, STALE},
            summary = "Describes this connection.")
    void info(Call call) {
        call.reply().verbatim(ClientLine.of(call.client(), call.nowMs()));
    }

    @Spec(
            name = "client|list",
            arity = -2,
            since = "2.4.0",
            flags = {ADMIN, NOSCRIPT, LOADING, STALE},
            syntax = "[TYPE <NORMAL | MASTER | REPLICA | PUBSUB> | ID client-id [client-id ...]]",
            summary = "Describes connections, one a line.")
    void list(Call call) {
        call.reply()
                .verbatim(chosen(call)
                        .map(client -> ClientLine.of(client, call.nowMs()))
                        .collect(Collectors.joining()));
    }

    private Stream<Client> chosen(Call call) {
        if (call.argCount() == 2) {
            return clients.all().stream();
        }
        if (call.argCount() == 4 && call.arg(2).is("type")) {
            return clients.all().stream().filter(ClientFilters.ofType(call.arg(3)));
        }
        if (call.argCount() > 3 && call.arg(2).is("id")) {
            return IntStream.range(3, call.argCount())
                    .mapToLong(index -> call.longArg(index, Long.MIN_VALUE, Long.MAX_VALUE, "Invalid client ID"))
                    .boxed()
                    .flatMap(id -> Stream.ofNullable(clients.withId(id)))
                    .distinct();
        }
        throw CommandError.syntax();
    }
}
