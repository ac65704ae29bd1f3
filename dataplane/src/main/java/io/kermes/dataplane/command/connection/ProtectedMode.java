package io.kermes.dataplane.command.connection;

import io.kermes.dataplane.command.Client;
import io.kermes.dataplane.config.Config;
import java.net.InetSocketAddress;
import java.net.SocketAddress;

/** Keeps a server that has no password to clients on its own machine. */
public final class ProtectedMode {
    private static final String REFUSAL = "DENIED Redis is running in protected mode: no password is set, so only"
            + " loopback clients are served. Set 'requirepass', or set 'protected-mode no' if everyone who can reach"
            + " this port is trusted.";

    private final Config config;

    public ProtectedMode(Config config) {
        this.config = config;
    }

    public void check(Client client) {
        if (refuses(client.link().remoteAddress())) {
            client.reply().error(REFUSAL);
            client.closeAfterReply();
        }
    }

    boolean refuses(SocketAddress peer) {
        return config.get(AccessSettings.PROTECTED_MODE)
                && config.get(AccessSettings.PASSWORD).isEmpty()
                && peer instanceof InetSocketAddress internet
                && !internet.getAddress().isLoopbackAddress();
    }
}
