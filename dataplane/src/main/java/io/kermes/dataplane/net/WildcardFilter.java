package io.kermes.dataplane.net;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandler.Sharable;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Netty's socket on either wildcard address takes both IPv4 and IPv6. So one socket serves both wildcards, and this
 * turns away a family that {@code bind} does not name.
 */
@Sharable
final class WildcardFilter extends ChannelInboundHandlerAdapter {
    private final Set<Class<?>> families = ConcurrentHashMap.newKeySet();

    /** Returns the failure, if any. */
    @Nullable
    Throwable bind(ServerBootstrap bootstrap, InetAddress wildcard, int port) {
        boolean bound = !families.isEmpty();
        families.add(wildcard.getClass());
        Throwable failure = bound
                ? null
                : bootstrap
                        .clone()
                        .handler(this)
                        .bind(wildcard, port)
                        .awaitUninterruptibly()
                        .cause();
        if (failure != null) {
            families.clear();
        }
        return failure;
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object accepted) {
        Channel channel = (Channel) accepted;
        if (channel.remoteAddress() instanceof InetSocketAddress peer
                && families.contains(peer.getAddress().getClass())) {
            context.fireChannelRead(accepted);
        } else {
            channel.unsafe().closeForcibly();
        }
    }
}
