package io.kermes.dataplane.net;

import io.kermes.dataplane.config.Setting;
import io.kermes.dataplane.net.tls.Contexts;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelInitializer;
import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.function.Consumer;

/** Connects to other servers, over TLS if a setting says so. It takes only IP addresses, since a look-up would block. */
public final class Dialer {
    private final DataLoop loop;
    private final Tls tls;
    private final Setting<Boolean> usesTls;

    public Dialer(DataLoop loop, Tls tls, Setting<Boolean> usesTls) {
        this.loop = loop;
        this.tls = tls;
        this.usesTls = usesTls;
    }

    /** A failure to connect reaches {@code onFailure} later, never from inside this call. */
    public Channel connect(String ip, int port, ChannelHandler handler, Consumer<Throwable> onFailure) {
        InetAddress literal = NetUtil.createInetAddressFromIpAddressString(ip);
        ChannelFuture attempt = loop.connector()
                .handler(tls.isOn(usesTls) ? behindTls(handler) : handler)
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

    private ChannelHandler behindTls(ChannelHandler handler) {
        return new ChannelInitializer<>() {
            @Override
            protected void initChannel(Channel channel) {
                tls.secure(channel, Contexts.Side.OUTGOING);
                channel.pipeline().addLast(handler);
            }
        };
    }
}
