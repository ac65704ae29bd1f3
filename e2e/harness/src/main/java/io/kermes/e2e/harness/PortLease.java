package io.kermes.e2e.harness;

import java.io.IOException;
import java.net.BindException;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.concurrent.ThreadLocalRandom;

/**
 * A client port and its cluster bus port, held for one server through its restarts.
 *
 * <p>Both lie below the range that the kernel hands to outgoing connections. Other harnesses, in this process or
 * another, are kept off by a UDP socket on the same number, which leaves TCP free and ends with its owner.
 */
public final class PortLease implements AutoCloseable {
    private static final int BUS_OFFSET = 10_000;
    private static final int FIRST_PORT = 12_000;
    private static final int MAX_ATTEMPTS = 1000;

    private final DatagramSocket claim;
    private final int port;

    private PortLease(DatagramSocket claim) {
        this.claim = claim;
        port = claim.getLocalPort();
    }

    public static PortLease acquire() {
        return Io.get(() -> {
            for (int attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
                try {
                    return claim(FIRST_PORT + ThreadLocalRandom.current().nextInt(BUS_OFFSET));
                } catch (BindException _) {
                    // Taken, so try another.
                }
            }
            throw new BindException("No free port in " + MAX_ATTEMPTS + " attempts");
        });
    }

    private static PortLease claim(int port) throws IOException {
        var claim = new DatagramSocket(new InetSocketAddress(Server.LOOPBACK, port));
        try (var client = new ServerSocket();
                var bus = new ServerSocket()) {
            client.bind(new InetSocketAddress(Server.LOOPBACK, port));
            bus.bind(new InetSocketAddress(Server.LOOPBACK, port + BUS_OFFSET));
            return new PortLease(claim);
        } catch (IOException e) {
            claim.close();
            throw e;
        }
    }

    public int port() {
        return port;
    }

    public int busPort() {
        return port + BUS_OFFSET;
    }

    @Override
    public void close() {
        claim.close();
    }
}
