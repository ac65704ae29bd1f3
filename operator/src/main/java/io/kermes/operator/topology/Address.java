package io.kermes.operator.topology;

/** Where a node takes clients. */
public record Address(String ip, int port) {
    /** Reads {@code ip:port@busport[,hostname]}, in which the IP may be IPv6 or empty. */
    static Address parse(String text) {
        int at = text.indexOf('@');
        int colon = text.lastIndexOf(':', at);
        if (colon < 0) {
            throw new IllegalArgumentException("not a node address: " + text);
        }
        return new Address(text.substring(0, colon), Integer.parseInt(text.substring(colon + 1, at)));
    }

    @Override
    public String toString() {
        return ip + ":" + port;
    }
}
