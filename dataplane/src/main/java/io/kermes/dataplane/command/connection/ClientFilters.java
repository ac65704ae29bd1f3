package io.kermes.dataplane.command.connection;

import io.kermes.dataplane.command.Addresses;
import io.kermes.dataplane.command.Client;
import io.kermes.dataplane.command.ClientMark;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.User;
import io.kermes.dataplane.command.acl.Logins;
import io.kermes.dataplane.memory.Slice;
import java.util.List;
import java.util.function.Predicate;

/** The ways in which CLIENT LIST and CLIENT KILL choose clients. */
final class ClientFilters {
    private static final List<String> TYPES = List.of("normal", "master", "replica", "slave", "pubsub");

    private ClientFilters() {}

    /** A server that sends its history here counts as a master. */
    static Predicate<Client> ofType(Slice type) {
        if (TYPES.stream().noneMatch(type::is)) {
            throw CommandError.of("Unknown client type '" + CommandError.quoted(type) + "'");
        }
        return client -> client.has(ClientMark.REPLICA)
                ? type.is("replica") || type.is("slave")
                : type.is(client.isTrusted() ? "master" : client.isSubscribed() ? "pubsub" : "normal");
    }

    static Predicate<Client> ofUser(Slice name, Logins logins) {
        User user = logins.userNamed(name);
        if (user == null) {
            throw CommandError.of("No such user '" + CommandError.quoted(name) + "'");
        }
        return client -> client.user().equals(user);
    }

    static Predicate<Client> from(Slice address) {
        return client -> Addresses.text(client.link().remoteAddress()).contentEquals(address);
    }

    static Predicate<Client> to(Slice address) {
        return client -> Addresses.text(client.link().localAddress()).contentEquals(address);
    }
}
