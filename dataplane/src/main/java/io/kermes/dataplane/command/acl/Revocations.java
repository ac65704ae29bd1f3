package io.kermes.dataplane.command.acl;

import io.kermes.dataplane.command.Client;
import org.jspecify.annotations.Nullable;

/** Closes the clients whose user has been removed. */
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
            if (!users.contains(account)) {
                close(client);
            }
        }
    }

    private void close(Client client) {
        if (client.equals(caller)) {
            client.closeAfterReply();
        } else {
            client.close();
        }
    }
}
