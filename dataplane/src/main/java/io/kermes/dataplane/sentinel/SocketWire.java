package io.kermes.dataplane.sentinel;

import io.kermes.dataplane.log.Log;
import io.kermes.dataplane.net.DataLoop;
import io.kermes.dataplane.net.Dialer;
import io.kermes.dataplane.net.Endpoint;
import io.kermes.dataplane.net.Resolver;
import io.kermes.dataplane.net.Sockets;
import io.kermes.dataplane.sentinel.protocol.Reply;
import io.kermes.dataplane.sentinel.protocol.Wire;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A connection of the sentinel's own, on the data thread. */
final class SocketWire extends ChannelInboundHandlerAdapter implements Wire {
    private final DataLoop loop;
    private final Endpoint to;
    private final Wire.Listener listener;
    private @Nullable Channel channel;
    private boolean closed;

    private SocketWire(DataLoop loop, Endpoint to, Wire.Listener listener) {
        this.loop = loop;
        this.to = to;
        this.listener = listener;
    }

    static Wire open(DataLoop loop, Resolver resolver, Dialer dialer, Endpoint to, Wire.Listener listener) {
        SocketWire wire = new SocketWire(loop, to, listener);
        resolver.resolve(to.host(), ip -> wire.connect(dialer, ip));
        return wire;
    }

    @Override
    public void send(List<String> words) {
        StringBuilder request = new StringBuilder("*").append(words.size()).append("\r\n");
        words.forEach(word -> request.append('$')
                .append(word.length())
                .append("\r\n")
                .append(word)
                .append("\r\n"));
        if (channel != null) {
            var _ = channel.writeAndFlush(Unpooled.copiedBuffer(request, StandardCharsets.ISO_8859_1));
        }
    }

    @Override
    public void close() {
        closed = true;
        if (channel != null) {
            var _ = channel.close();
        }
    }

    @Override
    public void channelActive(ChannelHandlerContext context) {
        context.pipeline().addBefore(context.name(), null, new ReplyDecoder());
        String remoteIp = Sockets.ipOf(context.channel().remoteAddress());
        String localIp = Sockets.ipOf(context.channel().localAddress());
        tell(remoteIp.isEmpty() ? this::lose : () -> listener.connected(remoteIp, localIp));
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object reply) {
        tell(() -> listener.received((Reply) reply));
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
        tell(this::lose);
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        fail(cause);
    }

    private void connect(Dialer dialer, @Nullable String ip) {
        if (ip == null) {
            Log.verbose("The name " + to.host() + " has no address");
            tell(this::lose);
        } else if (!closed) {
            channel = dialer.connect(ip, to.port(), this, this::fail);
        }
    }

    private void fail(Throwable cause) {
        Log.verbose("The connection to " + to + " failed: " + cause.getMessage());
        tell(this::lose);
    }

    private void lose() {
        close();
        listener.lost();
    }

    /** As a task, since Netty may report from inside a call that the listener has made. */
    private void tell(Runnable news) {
        loop.execute(() -> {
            if (!closed) {
                news.run();
            }
        });
    }
}
