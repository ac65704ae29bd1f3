package io.kermes.dataplane.command.connection;

import io.kermes.dataplane.command.Client;
import io.kermes.dataplane.command.Clients;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.config.Config;
import io.kermes.dataplane.memory.Slice;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.HashSet;
import java.util.Set;

/** The one user, and its password. A change of password leaves those who have logged in alone. */
public final class DefaultUser {
    static final String NAME = "default";

    private final Config config;
    /** They may run commands only for as long as there is no password. */
    private final Set<Client> loggedOut = new HashSet<>();

    public DefaultUser(Config config, Clients clients) {
        this.config = config;
        AccessSettings.readPasswordFile(config);
        config.watch(
                AccessSettings.PASSWORD, _ -> loggedOut.forEach(client -> client.setAuthenticated(!hasPassword())));
        clients.onConnect(this::logOut);
        clients.onClose(loggedOut::remove);
    }

    boolean hasPassword() {
        return !config.get(AccessSettings.PASSWORD).isEmpty();
    }

    /** A failed attempt changes nothing. */
    void logIn(Client client, CharSequence user, Slice password) {
        if (!NAME.contentEquals(user) || (hasPassword() && !matches(password))) {
            throw new CommandError("WRONGPASS invalid username-password pair or user is disabled.");
        }
        loggedOut.remove(client);
        client.setAuthenticated(true);
    }

    /** With no password, this logs the client straight back in. */
    void logOut(Client client) {
        client.setAuthenticated(!hasPassword());
        if (hasPassword()) {
            loggedOut.add(client);
        } else {
            loggedOut.remove(client);
        }
    }

    /** The time that {@code isEqual} takes depends only on the length of its first argument. */
    private boolean matches(Slice attempt) {
        return MessageDigest.isEqual(
                attempt.toArray(), config.get(AccessSettings.PASSWORD).getBytes(StandardCharsets.ISO_8859_1));
    }
}
