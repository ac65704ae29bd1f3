package io.kermes.dataplane.command;

/** Who may use a feature that can harm the server. */
public enum Audience {
    NO,
    YES,
    /** Clients on loopback or on the Unix socket. */
    LOCAL;

    public boolean includes(Client client) {
        return this == YES || (this == LOCAL && Addresses.isLocal(client.link().remoteAddress()));
    }
}
