package io.kermes.dataplane.net;

import io.kermes.dataplane.config.ConfigException;
import io.netty.channel.Channel;
import io.netty.channel.ChannelOption;
import io.netty.channel.IoHandlerFactory;
import io.netty.channel.ServerChannel;
import io.netty.channel.epoll.AbstractEpollStreamChannel;
import io.netty.channel.epoll.Epoll;
import io.netty.channel.epoll.EpollChannelOption;
import io.netty.channel.epoll.EpollServerDomainSocketChannel;
import io.netty.channel.epoll.EpollServerSocketChannel;
import io.netty.channel.epoll.EpollSocketChannel;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioChannelOption;
import io.netty.channel.socket.nio.NioServerDomainSocketChannel;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.channel.unix.DomainSocketAddress;
import io.netty.channel.unix.Socket;
import io.netty.channel.uring.IoUring;
import io.netty.channel.uring.IoUringChannelOption;
import io.netty.channel.uring.IoUringIoHandler;
import io.netty.channel.uring.IoUringServerDomainSocketChannel;
import io.netty.channel.uring.IoUringServerSocketChannel;
import io.netty.channel.uring.IoUringSocketChannel;
import java.net.SocketAddress;
import java.net.UnixDomainSocketAddress;
import java.nio.file.Path;
import java.util.Locale;
import jdk.net.ExtendedSocketOptions;
import org.jspecify.annotations.Nullable;

/** How the event loop talks to the kernel. */
public enum Transport {
    /** Epoll where there is one, else NIO. Netty's io_uring measured slower on deep pipelines. */
    AUTO,
    IO_URING,
    EPOLL,
    NIO;

    private static final int MAX_KEEPALIVE_SECONDS = Short.MAX_VALUE;
    private static final int KEEPALIVE_PROBES = 3;

    /** Each transport has its own names for TCP's keep-alive options. */
    private record KeepAliveOptions(
            ChannelOption<Integer> idleSeconds,
            ChannelOption<Integer> intervalSeconds,
            ChannelOption<Integer> probes) {}

    Transport resolve() {
        if (this == AUTO) {
            return EPOLL.isAvailable() ? EPOLL : NIO;
        }
        if (!isAvailable()) {
            throw new ConfigException("io-transport " + label() + " is not available on this system");
        }
        return this;
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    IoHandlerFactory handlerFactory() {
        return switch (this) {
            case IO_URING -> IoUringIoHandler.newFactory();
            case EPOLL -> LastingEpoll.newFactory();
            case NIO, AUTO -> NioIoHandler.newFactory();
        };
    }

    ServerChannel newServerChannel() {
        return switch (this) {
            case IO_URING -> new IoUringServerSocketChannel();
            case EPOLL -> new EpollServerSocketChannel();
            case NIO, AUTO -> new NioServerSocketChannel();
        };
    }

    ServerChannel newUnixServerChannel() {
        return switch (this) {
            case IO_URING -> new IoUringServerDomainSocketChannel();
            case EPOLL -> new EpollServerDomainSocketChannel();
            case NIO, AUTO -> new NioServerDomainSocketChannel();
        };
    }

    SocketAddress unixAddress(Path path) {
        return this == NIO ? UnixDomainSocketAddress.of(path) : new DomainSocketAddress(path.toString());
    }

    /** The others close a socket only on the loop's next turn. */
    boolean freesPortsAtOnce() {
        return this == EPOLL;
    }

    Channel newChannel() {
        return switch (this) {
            case IO_URING -> new IoUringSocketChannel();
            case EPOLL -> new EpollSocketChannel();
            case NIO, AUTO -> new NioSocketChannel();
        };
    }

    /** The socket, if reads and writes may bypass Netty's buffers: they end when they return, and carry no TLS. */
    static @Nullable Socket bareSocketOf(Channel channel) {
        return channel instanceof AbstractEpollStreamChannel epoll && !Tls.secures(channel)
                ? (Socket) epoll.fd()
                : null;
    }

    /** With 0 seconds it does nothing. */
    public void keepAlive(Channel channel, int idleSeconds) {
        int seconds = Math.min(idleSeconds, MAX_KEEPALIVE_SECONDS);
        if (seconds > 0) {
            KeepAliveOptions options = keepAliveOptions();
            channel.config().setOption(ChannelOption.SO_KEEPALIVE, true);
            channel.config().setOption(options.idleSeconds(), seconds);
            channel.config().setOption(options.intervalSeconds(), Math.max(seconds / KEEPALIVE_PROBES, 1));
            channel.config().setOption(options.probes(), KEEPALIVE_PROBES);
        }
    }

    private KeepAliveOptions keepAliveOptions() {
        return switch (this) {
            case IO_URING ->
                new KeepAliveOptions(
                        IoUringChannelOption.TCP_KEEPIDLE,
                        IoUringChannelOption.TCP_KEEPINTVL,
                        IoUringChannelOption.TCP_KEEPCNT);
            case EPOLL ->
                new KeepAliveOptions(
                        EpollChannelOption.TCP_KEEPIDLE,
                        EpollChannelOption.TCP_KEEPINTVL,
                        EpollChannelOption.TCP_KEEPCNT);
            case NIO, AUTO ->
                new KeepAliveOptions(
                        NioChannelOption.of(ExtendedSocketOptions.TCP_KEEPIDLE),
                        NioChannelOption.of(ExtendedSocketOptions.TCP_KEEPINTERVAL),
                        NioChannelOption.of(ExtendedSocketOptions.TCP_KEEPCOUNT));
        };
    }

    private boolean isAvailable() {
        return switch (this) {
            case IO_URING -> IoUring.isAvailable();
            case EPOLL -> Epoll.isAvailable();
            case NIO, AUTO -> true;
        };
    }
}
