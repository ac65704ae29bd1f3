package io.kermes.dataplane.net;

/** Where another server listens. The host is an IP address, or a name for a {@link Resolver}. */
public record Endpoint(String host, int port) {
    public static final int MAX_PORT = 65_535;

    @Override
    public String toString() {
        return host + ":" + port;
    }
}
