package io.kermes.dataplane.cluster.io;

import io.kermes.dataplane.cluster.bus.Bus;
import io.kermes.dataplane.cluster.bus.Link;
import io.kermes.dataplane.cluster.bus.Network;
import io.kermes.dataplane.cluster.state.Address;
import io.kermes.dataplane.config.Config;
import io.kermes.dataplane.net.DataLoop;
import io.kermes.dataplane.net.Dialer;
import io.kermes.dataplane.net.Listeners;
import io.kermes.dataplane.net.RefusalLog;
import io.kermes.dataplane.net.Sockets;
import io.kermes.dataplane.net.Tls;
import io.kermes.dataplane.net.tls.Contexts;
import io.kermes.dataplane.net.tls.TlsSettings;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOutboundBuffer;
import java.io.IOException;
import java.security.SecureRandom;
import org.jspecify.annotations.Nullable;

/** The bus's sockets, on the data thread. */
public final class BusNetwork implements Network {
    private final DataLoop loop;
    private final Tls tls;
    private final Dialer dialer;
    private final @Nullable BusSecrets secrets;
    private final RefusalLog refusals;
    private final SecureRandom random = new SecureRandom();

    /** With no secrets, links start as Redis's do. */
    public BusNetwork(DataLoop loop, Tls tls, Dialer dialer, @Nullable BusSecrets secrets) {
        this.loop = loop;
        this.tls = tls;
        this.dialer = dialer;
        this.secrets = secrets;
        this.refusals = new RefusalLog(loop);
    }

    /** Waits until the port is open, so call it from outside the data thread. */
    public void listen(Config config, int port, Bus bus) throws IOException {
        if (secrets != null) {
            secrets.watch(loop);
        }
        Listeners.open(loop, config, () -> port, new ChannelInitializer<>() {
            @Override
            protected void initChannel(Channel channel) {
                if (tls.isOn(TlsSettings.CLUSTER)) {
                    tls.secure(channel, Contexts.Side.BUS_PORT);
                }
                attach(channel, bus.accept(new SocketWire(channel)));
            }
        });
    }

    @Override
    public Wire connect(Address address, Link link) {
        ChannelHandler initializer = new ChannelInitializer<>() {
            @Override
            protected void initChannel(Channel channel) {
                attach(channel, link);
            }
        };
        return new SocketWire(dialer.connect(address.ip(), address.busPort(), initializer, _ -> link.close()));
    }

    /** The bus limits the time for which a link may stay silent, and so that of the challenge too. */
    private void attach(Channel channel, Link link) {
        if (secrets != null) {
            BusChallenge.Role role = link.isInbound() ? BusChallenge.Role.CALLED : BusChallenge.Role.CALLER;
            channel.pipeline().addLast(new BusChallenge(role, secrets, random, refusals));
        }
        channel.pipeline().addLast(new BusDecoder(link));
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
