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
import io.kermes.dataplane.command.acl.Logins;
import io.kermes.dataplane.memory.Slice;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;

/** CLIENT KILL, in its old form with one address and its new one with filters. */
@Family(Group.CONNECTION)
final class ClientKillCommand {
    private final Clients clients;
    private final Logins logins;

    ClientKillCommand(Clients clients, Logins logins) {
        this.clients = clients;
        this.logins = logins;
    }

    @Spec(
            name = "client|kill",
            arity = -3,
            since = "2.4.0",
            flags = {ADMIN, NOSCRIPT, LOADING, STALE},
            syntax = "<ip:port | [ID client-id] [TYPE <NORMAL | MASTER | REPLICA | PUBSUB>] [USER username]"
                    + " [ADDR ip:port] [LADDR ip:port] [SKIPME <YES | NO>]>",
            summary = "Closes the connections that match every filter.")
    void kill(Call call) {
        if (call.argCount() > 3) {
            call.reply().integer(close(call, filters(call)));
        } else if (close(call, List.of(ClientFilters.from(call.arg(2)))) > 0) {
            call.reply().ok();
        } else {
            throw CommandError.of("No such client");
        }
    }

    private int close(Call call, Collection<Predicate<Client>> filters) {
        List<Client> chosen = clients.all().stream()
                .filter(client -> filters.stream().allMatch(filter -> filter.test(client)))
                .toList();
        for (Client client : chosen) {
            if (client.equals(call.client())) {
                client.closeAfterReply();
            } else {
                client.close();
            }
        }
        return chosen.size();
    }

    /** A filter that is given again replaces the earlier one. */
    private Collection<Predicate<Client>> filters(Call call) {
        Map<String, Predicate<Client>> filters = new HashMap<>();
        filters.put("skipme", otherThan(call.client()));
        for (int index = 2; index < call.argCount(); index += 2) {
            String name = CommandError.quoted(call.arg(index)).toLowerCase(Locale.ROOT);
            filters.put(name, filter(call, name, index + 1));
        }
        return filters.values();
    }

    private Predicate<Client> filter(Call call, String name, int valueIndex) {
        Slice value = call.optionArg(valueIndex);
        return switch (name) {
            case "id" -> {
                long id = call.longArg(valueIndex, 1, Long.MAX_VALUE, "client-id should be greater than 0");
                yield client -> client.id() == id;
            }
            case "type" -> ClientFilters.ofType(value);
            case "user" -> ClientFilters.ofUser(value, logins);
            case "addr" -> ClientFilters.from(value);
            case "laddr" -> ClientFilters.to(value);
            case "skipme" -> {
                if (!value.is("yes") && !value.is("no")) {
                    throw CommandError.syntax();
                }
                yield value.is("yes") ? otherThan(call.client()) : _ -> true;
            }
            default -> throw CommandError.syntax();
        };
    }

    private static Predicate<Client> otherThan(Client caller) {
        return client -> !client.equals(caller);
    }
}
