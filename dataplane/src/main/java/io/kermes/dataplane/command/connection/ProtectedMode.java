package io.kermes.dataplane.command.connection;

import io.kermes.dataplane.command.Client;
import io.kermes.dataplane.command.acl.AccessSettings;
import io.kermes.dataplane.config.Config;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.util.function.BooleanSupplier;

/** Keeps a server whose default user needs no password to clients on its own machine. */
final class ProtectedMode {
    private static final String REFUSAL = "DENIED Redis is running in protected mode: no password is set, so only"
            + " loopback clients are served. Set 'requirepass', or set 'protected-mode no' if everyone who can reach"
            + " this port is trusted.";

    private final Config config;
    private final BooleanSupplier hasPassword;

    ProtectedMode(Config config, BooleanSupplier hasPassword) {
        this.config = config;
        this.hasPassword = hasPassword;
    }

    void check(Client client) {
        if (refuses(client.link().remoteAddress())) {
            client.reply().error(REFUSAL);
            client.closeAfterReply();
        }
    }

    boolean refuses(SocketAddress peer) {
        return config.get(AccessSettings.PROTECTED_MODE)
                && !hasPassword.getAsBoolean()
                && peer instanceof InetSocketAddress internet
                && !internet.getAddress().isLoopbackAddress();
    }
}
