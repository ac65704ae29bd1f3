package io.kermes.dataplane.cluster.io;

import io.kermes.dataplane.cluster.bus.Bus;
import io.kermes.dataplane.cluster.bus.Link;
import io.kermes.dataplane.cluster.bus.Network;
import io.kermes.dataplane.cluster.state.Address;
import io.kermes.dataplane.config.Config;
import io.kermes.dataplane.net.DataLoop;
import io.kermes.dataplane.net.Listeners;
import io.kermes.dataplane.net.Sockets;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOutboundBuffer;
import java.io.IOException;

/** The bus's sockets, on the data thread. */
public final class BusNetwork implements Network {
    private final DataLoop loop;

    public BusNetwork(DataLoop loop) {
        this.loop = loop;
    }

    /** Waits until the port is open, so call it from outside the data thread. */
    public void listen(Config config, int port, Bus bus) throws IOException {
        Listeners.open(loop, config, () -> port, new ChannelInitializer<>() {
            @Override
            protected void initChannel(Channel channel) {
                channel.pipeline().addLast(new BusDecoder(bus.accept(new SocketWire(channel))));
            }
        });
    }

    @Override
    public Wire connect(Address address, Link link) {
        return new SocketWire(
                Sockets.connect(loop, address.ip(), address.busPort(), new BusDecoder(link), _ -> link.close()));
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Failures reach the link through its decoder.
    private record SocketWire(Channel channel) implements Wire {
        @Override
        public void send(byte[] message) {
            channel.writeAndFlush(Unpooled.wrappedBuffer(message));
        }

        @Override
        public void close() {
            if (channel.isRegistered()) {
                channel.close();
            }
        }

        @Override
        public long queuedBytes() {
            ChannelOutboundBuffer queue = channel.unsafe().outboundBuffer();
            return queue == null ? 0 : queue.totalPendingWriteBytes();
        }

        @Override
        public String localIp() {
            return Sockets.ipOf(channel.localAddress());
        }

        @Override
        public String remoteIp() {
            return Sockets.ipOf(channel.remoteAddress());
        }
    }
}
