package io.kermes.dataplane.cluster.state;

/**
 * Where a node serves clients and the bus. The IP is empty while it is unknown.
 *
 * @param port the one that other nodes use: the TLS port in a cluster that uses TLS, and else the plain one
 * @param otherPort the client port of the other kind, or 0
 */
public record Address(String ip, int port, int busPort, int otherPort) {
    public static final int MAX_PORT = 65_535;

    /** Peers choose this text, and it is written into nodes.conf and replies, so it may hold no separator. */
    private static final Alphabet IP_LETTERS = new Alphabet("[0-9A-Za-z.:%_-]");

    private static final int MAX_IP_LENGTH = 45;

    public static final Address UNKNOWN = new Address("", 0, 0);

    public Address {
        if (ip.length() > MAX_IP_LENGTH || !IP_LETTERS.spells(ip)) {
            throw new IllegalArgumentException("an IP address is malformed");
        }
        if (!isPort(port) || !isPort(busPort) || !isPort(otherPort)) {
            throw new IllegalArgumentException("a port is out of range");
        }
    }

    public Address(String ip, int port, int busPort) {
        this(ip, port, busPort, 0);
    }

    public boolean isKnown() {
        return !ip.isEmpty();
    }

    public Address withIp(String newIp) {
        return new Address(newIp, port, busPort, otherPort);
    }

    public Address withOtherPort(int newPort) {
        return new Address(ip, port, busPort, newPort);
    }

    @Override
    public String toString() {
        return print(port);
    }

    String print(int clientPort) {
        return ip + ":" + clientPort + "@" + busPort;
    }

    private static boolean isPort(int number) {
        return number >= 0 && number <= MAX_PORT;
    }
}
