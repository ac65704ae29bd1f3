package io.kermes.dataplane.net;

import io.kermes.dataplane.config.Config;
import io.kermes.dataplane.net.tls.Contexts;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelInitializer;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.SequencedSet;
import java.util.function.Consumer;

/** The port that {@code tls-port} names. A connection is no client until its handshake is done. */
final class TlsPort extends ChannelInitializer<Channel> {
    private final Tls tls;
    private final Config config;
    private final Consumer<Channel> admission;
    private final SequencedSet<Channel> inHandshake = new LinkedHashSet<>();

    TlsPort(Tls tls, Config config, Consumer<Channel> admission) {
        this.tls = tls;
        this.config = config;
        this.admission = admission;
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // Nothing waits for a socket to close.
    protected void initChannel(Channel channel) {
        beginHandshake(channel).ifPresent(Channel::close);
        channel.closeFuture().addListener(_ -> endHandshake(channel));
        tls.secure(channel, Contexts.Side.CLIENT_PORT);
        channel.pipeline().addLast(new Arrival());
    }

    /** Returns the oldest handshake if it must make room, so that stalled ones cannot keep a client out. */
    private synchronized Optional<Channel> beginHandshake(Channel channel) {
        inHandshake.add(channel);
        return inHandshake.size() > config.get(NetSettings.MAX_CLIENTS)
                ? Optional.of(inHandshake.removeFirst())
                : Optional.empty();
    }

    private synchronized void endHandshake(Channel channel) {
        inHandshake.remove(channel);
    }

    private final class Arrival extends ChannelInboundHandlerAdapter {
        @Override
        public void channelActive(ChannelHandlerContext context) {
            endHandshake(context.channel());
            context.pipeline().remove(this);
            admission.accept(context.channel());
        }

        @Override
        @SuppressWarnings("FutureReturnValueIgnored") // Nothing waits for a socket to close.
        public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
            context.close();
        }
    }
}
