package io.kermes.dataplane.net;

import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandler;
import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Connects by IP address alone, since looking a name up would block. */
public final class Sockets {
    private Sockets() {}

    /** The address in its usual spelling, or null if the text is no IP address. */
    public static @Nullable String canonicalIp(String text) {
        byte[] bytes = NetUtil.createByteArrayFromIpAddressString(text);
        return bytes == null ? null : NetUtil.bytesToIpAddress(bytes);
    }

    /** A failure to connect reaches {@code onFailure} later, never from inside this call. */
    public static Channel connect(
            DataLoop loop, String ip, int port, ChannelHandler handler, Consumer<Throwable> onFailure) {
        InetAddress literal = NetUtil.createInetAddressFromIpAddressString(ip);
        ChannelFuture attempt = loop.connector()
                .handler(handler)
                .connect(
                        literal == null
                                ? InetSocketAddress.createUnresolved(ip, port)
                                : new InetSocketAddress(literal, port));
        attempt.addListener(_ -> {
            if (!attempt.isSuccess()) {
                loop.execute(() -> onFailure.accept(attempt.cause()));
            }
        });
        return attempt.channel();
    }

    /** Empty once the socket has no such address. */
    public static String ipOf(@Nullable SocketAddress address) {
        return address instanceof InetSocketAddress socket ? NetUtil.toAddressString(socket.getAddress()) : "";
    }
}
