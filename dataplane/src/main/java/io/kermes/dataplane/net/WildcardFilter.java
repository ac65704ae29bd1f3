package io.kermes.dataplane.net;

import io.netty.channel.Channel;
import io.netty.channel.ChannelHandler.Sharable;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;

/**
 * Netty's socket on either wildcard address takes both IPv4 and IPv6. So one socket serves both wildcards, and this
 * turns away a family that {@code bind} does not name.
 */
@Sharable
final class WildcardFilter extends ChannelInboundHandlerAdapter {
    private List<InetAddress> addresses = List.of();

    /** Takes every address that is listened on. */
    void admit(List<InetAddress> addresses) {
        this.addresses = addresses;
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object accepted) {
        Channel channel = (Channel) accepted;
        if (channel.remoteAddress() instanceof InetSocketAddress peer
                && addresses.stream()
                        .anyMatch(address -> address.isAnyLocalAddress()
                                && address.getClass().equals(peer.getAddress().getClass()))) {
            context.fireChannelRead(accepted);
        } else {
            channel.unsafe().closeForcibly();
        }
    }
}
