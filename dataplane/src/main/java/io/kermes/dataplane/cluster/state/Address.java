package io.kermes.dataplane.cluster.state;

/** Where a node serves clients and the bus. The IP is empty while it is unknown. */
public record Address(String ip, int port, int busPort) {
    public static final int MAX_PORT = 65_535;

    /** Peers choose this text, and it is written into nodes.conf and replies, so it may hold no separator. */
    private static final Alphabet IP_LETTERS = new Alphabet("[0-9A-Za-z.:%_-]");

    private static final int MAX_IP_LENGTH = 45;

    public static final Address UNKNOWN = new Address("", 0, 0);

    public Address {
        if (ip.length() > MAX_IP_LENGTH || !IP_LETTERS.spells(ip)) {
            throw new IllegalArgumentException("an IP address is malformed");
        }
        if (port < 0 || port > MAX_PORT || busPort < 0 || busPort > MAX_PORT) {
            throw new IllegalArgumentException("a port is out of range");
        }
    }

    public boolean isKnown() {
        return !ip.isEmpty();
    }

    public Address withIp(String newIp) {
        return new Address(newIp, port, busPort);
    }

    @Override
    public String toString() {
        return ip + ":" + port + "@" + busPort;
    }
}
