package io.kermes.e2e.server;

import io.kermes.e2e.harness.Client;

/** The bytes that a server answers to inline requests. */
final class Transcript {
    private Transcript() {}

    /** The requests are separated by semicolons. The connection is ended after them. */
    static String of(Client client, String requests) {
        try (client) {
            client.sendRaw((requests + "; QUIT; ").replace("; ", "\r\n"));
            return client.readUntilClosed();
        }
    }
}
