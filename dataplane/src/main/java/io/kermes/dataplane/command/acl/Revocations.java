package io.kermes.dataplane.command.acl;

import io.kermes.dataplane.command.ChannelKind;
import io.kermes.dataplane.command.Client;
import io.kermes.dataplane.command.Subscriptions;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Closes the clients whose user has been removed, or has lost a channel that they listen to. */
final class Revocations {
    private final Users users;
    private final Logins logins;
    private @Nullable Client caller;

    Revocations(Users users, Logins logins) {
        this.users = users;
        this.logins = logins;
        users.onChange(this::review);
    }

    /** The client that makes a change gets its reply, even if the change closes it. */
    void onBehalfOf(Client client, Runnable change) {
        caller = client;
        try {
            change.run();
        } finally {
            caller = null;
        }
    }

    private void review(Account account) {
        for (Client client : logins.clientsOf(account)) {
            if (!users.contains(account) || !maySubscribeToAll(account, client.subscriptions())) {
                close(client);
            }
        }
    }

    private static boolean maySubscribeToAll(Account account, Subscriptions subscriptions) {
        return subscriptions.isEmpty()
                || Stream.of(ChannelKind.values())
                        .allMatch(kind -> subscriptions.of(kind).stream()
                                .allMatch(name -> account.maySubscribe(name, kind == ChannelKind.PATTERN)));
    }

    private void close(Client client) {
        if (client.equals(caller)) {
            client.closeAfterReply();
        } else {
            client.close();
        }
    }
}
