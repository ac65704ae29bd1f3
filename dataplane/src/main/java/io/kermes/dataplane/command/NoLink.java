package io.kermes.dataplane.command;

import io.kermes.dataplane.memory.Buffer;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketAddress;

/** The link of a client that is the server itself. */
final class NoLink implements Link {
    private final Buffer input = new Buffer();

    @Override
    public SocketAddress remoteAddress() {
        return new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
    }

    @Override
    public SocketAddress localAddress() {
        return remoteAddress();
    }

    @Override
    public int fileDescriptor() {
        return -1;
    }

    @Override
    public Buffer input() {
        return input;
    }

    @Override
    public long unsentBytes() {
        return 0;
    }

    @Override
    public void wake() {}

    @Override
    public void close() {}
}
