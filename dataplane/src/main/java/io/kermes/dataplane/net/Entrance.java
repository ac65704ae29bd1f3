package io.kermes.dataplane.net;

import io.kermes.dataplane.config.ByteText;
import io.kermes.dataplane.config.Config;
import io.kermes.dataplane.config.Setting;
import io.kermes.dataplane.net.tls.TlsSettings;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where clients come in: the plain port, the TLS port and the socket file. It holds them to {@code maxclients}. */
public final class Entrance {
    private final DataLoop loop;
    private final IoThreads threads;
    private final Config config;
    private final NetStats stats;
    private final IntSupplier clientCount;
    private final Function<Channel, Receiver> newClient;

    private volatile @Nullable UnixSocket unixSocket;

    public Entrance(
            DataLoop loop,
            IoThreads threads,
            Config config,
            NetStats stats,
            IntSupplier clientCount,
            Function<Channel, Receiver> newClient) {
        this.loop = loop;
        this.threads = threads;
        this.config = config;
        this.stats = stats;
        this.clientCount = clientCount;
        this.newClient = newClient;
    }

    /** Waits until it is open, so call it from outside the data thread. A relative socket file is in the folder. */
    public void open(Path folder, Tls tls) throws IOException {
        String socketFile = config.get(NetSettings.UNIX_SOCKET);
        if (!listensOn(NetSettings.PORT) && !listensOn(TlsSettings.PORT) && socketFile.isEmpty()) {
            throw new IOException("Configured to not listen anywhere: set port and bind, or unixsocket");
        }
        ChannelHandler initializer = new ChannelInitializer<>() {
            @Override
            protected void initChannel(Channel channel) {
                arrive(channel);
            }
        };
        listen(NetSettings.PORT, initializer);
        listen(TlsSettings.PORT, new TlsPort(tls, config, this::arrive));
        if (!socketFile.isEmpty()) {
            unixSocket = UnixSocket.open(
                    loop, threads.group(), config, folder.resolve(ByteText.toPath(socketFile)), initializer);
        }
    }

    /** Where clients can connect, for the log. */
    public String describe() {
        return Stream.of(
                        listensOn(NetSettings.PORT) ? "port " + config.get(NetSettings.PORT) : "",
                        listensOn(TlsSettings.PORT) ? "TLS port " + config.get(TlsSettings.PORT) : "",
                        ByteText.toUnicode(config.get(NetSettings.UNIX_SOCKET)))
                .filter(place -> !place.isEmpty())
                .collect(Collectors.joining(" and "));
    }

    public void removeSocketFile() {
        Optional.ofNullable(unixSocket).ifPresent(UnixSocket::remove);
    }

    private void listen(Setting<Integer> port, ChannelHandler initializer) throws IOException {
        Listeners listeners = Listeners.open(loop, threads.group(), config, () -> config.get(port), initializer);
        loop.runAndWait(() -> listeners.follow(port, "Unable to listen on this port."));
    }

    private boolean listensOn(Setting<Integer> port) {
        return config.get(port) != 0 && !config.get(NetSettings.BIND).isEmpty();
    }

    /** On the socket's own thread. */
    private void arrive(Channel channel) {
        // A client that has sent its last request and shut its side still gets the replies.
        channel.config().setOption(ChannelOption.ALLOW_HALF_CLOSURE, true);
        if (!UnixSocket.carries(channel)) {
            loop.transport().keepAlive(channel, config.get(NetSettings.KEEPALIVE_SECONDS));
        }
        threads.attach(channel, this::admit);
    }

    private Receiver admit(Channel channel) {
        if (clientCount.getAsInt() >= config.get(NetSettings.MAX_CLIENTS)) {
            stats.rejectedConnections++;
            return new TurnedAway(channel);
        }
        stats.acceptedConnections++;
        return newClient.apply(channel);
    }
}
