package io.kermes.dataplane.net;

import io.kermes.dataplane.config.Config;
import io.kermes.dataplane.config.ConfigException;
import io.kermes.dataplane.config.Setting;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.util.NetUtil;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntSupplier;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Keeps a port open on each address of the {@code bind} setting. Connections outlive the socket that accepted them. */
public final class Listeners {
    private final DataLoop loop;
    private final Config config;
    private final IntSupplier port;
    private final ServerBootstrap bootstrap;
    private final WildcardFilter wildcards = new WildcardFilter();
    private final Map<InetSocketAddress, Channel> sockets = new HashMap<>();
    /** Looked up at start, since the data thread cannot wait for DNS. */
    private final Map<String, InetAddress> addressesByName = new HashMap<>();

    /** A word of {@code bind}. One with a leading dash may be missing on this machine. */
    private record Host(String name, boolean optional) {
        static Host of(String word) {
            boolean optional = word.startsWith("-");
            String name = optional ? word.substring(1) : word;
            return new Host(
                    switch (name) {
                        case "*" -> "0.0.0.0";
                        case "::*" -> "::";
                        default -> name;
                    },
                    optional);
        }
    }

    private Listeners(
            DataLoop loop, EventLoopGroup threads, Config config, IntSupplier port, ChannelHandler initializer) {
        this.loop = loop;
        this.config = config;
        this.port = port;
        this.bootstrap = loop.listener(threads)
                .option(ChannelOption.SO_BACKLOG, config.get(NetSettings.BACKLOG))
                .childHandler(initializer);
    }

    /** Waits until the port is open, so call it from outside the data thread. Port 0 is none. */
    public static Listeners open(DataLoop loop, Config config, IntSupplier port, ChannelHandler initializer)
            throws IOException {
        return open(loop, loop.asGroup(), config, port, initializer);
    }

    static Listeners open(
            DataLoop loop, EventLoopGroup threads, Config config, IntSupplier port, ChannelHandler initializer)
            throws IOException {
        Listeners listeners = new Listeners(loop, threads, config, port, initializer);
        listeners.hosts().forEach(listeners::lookUp);
        loop.runAndWait(() -> {
            listeners.update();
            listeners.follow(NetSettings.BIND, "Failed to bind to specified addresses.");
        });
        return listeners;
    }

    /** On the data thread. A change that fails is refused with this text, and the old sockets are back. */
    void follow(Setting<?> setting, String refusal) {
        config.watch(setting, _ -> {
            try {
                update();
            } catch (IOException failure) {
                throw new ConfigException(refusal + " " + failure.getMessage(), failure);
            }
        });
    }

    private List<Host> hosts() {
        return config.get(NetSettings.BIND).stream().map(Host::of).toList();
    }

    private void lookUp(Host host) {
        try {
            addressesByName.put(host.name(), InetAddress.getByName(host.name()));
        } catch (UnknownHostException _) {
            // addressOf tells of it, if it matters.
        }
    }

    private void update() throws IOException {
        List<Host> hosts = port.getAsInt() == 0 ? List.of() : hosts();
        List<InetAddress> reached = new ArrayList<>();
        String lastFailure = "";
        makeRoomFor(hosts);
        for (Host host : hosts) {
            try {
                reached.add(listenOn(host));
            } catch (IOException failure) {
                lastFailure =
                        "Cannot listen on " + host.name() + " port " + port.getAsInt() + ": " + failure.getMessage();
                if (!host.optional()) {
                    throw new IOException(lastFailure, failure);
                }
            }
        }
        if (reached.isEmpty() && !hosts.isEmpty()) {
            throw new IOException(lastFailure);
        }
        wildcards.admit(reached);
        closeAllBut(reached.stream(), _ -> true);
    }

    /** A wildcard and a single address cannot share a port, so the old must go before the new comes. */
    private void makeRoomFor(List<Host> hosts) {
        if (loop.transport().freesPortsAtOnce()) {
            closeAllBut(
                    hosts.stream().flatMap(host -> addressOf(host).stream()),
                    socket -> socket.getPort() == port.getAsInt());
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Nothing can be done about a socket that fails to close.
    private void closeAllBut(Stream<InetAddress> kept, Predicate<InetSocketAddress> among) {
        List<InetSocketAddress> keptSockets = kept.map(this::socketFor).toList();
        for (InetSocketAddress socket : List.copyOf(sockets.keySet())) {
            if (among.test(socket) && !keptSockets.contains(socket)) {
                Objects.requireNonNull(sockets.remove(socket)).close();
            }
        }
    }

    private InetAddress listenOn(Host host) throws IOException {
        InetAddress address = addressOf(host)
                .orElseThrow(() -> new IOException("it is neither an IP address nor a name that was found at start"));
        if (!sockets.containsKey(socketFor(address))) {
            ServerBootstrap filtered =
                    address.isAnyLocalAddress() ? bootstrap.clone().handler(wildcards) : bootstrap;
            sockets.put(socketFor(address), bind(filtered, new InetSocketAddress(address, port.getAsInt())));
        }
        return address;
    }

    private Optional<InetAddress> addressOf(Host host) {
        return Optional.ofNullable(
                addressesByName.getOrDefault(host.name(), NetUtil.createInetAddressFromIpAddressString(host.name())));
    }

    /** Both wildcards share one socket. */
    private InetSocketAddress socketFor(InetAddress address) {
        return new InetSocketAddress(address.isAnyLocalAddress() ? null : address, port.getAsInt());
    }

    /** On the data thread, where both steps end at once. The bootstrap's own bind would put the second off. */
    @SuppressWarnings("FutureReturnValueIgnored") // The failure to bind is the one to report.
    static Channel bind(ServerBootstrap bootstrap, SocketAddress address) throws IOException {
        ChannelFuture registered = bootstrap.register();
        ChannelFuture bound = registered.isSuccess() ? registered.channel().bind(address) : registered;
        if (bound.isSuccess()) {
            return bound.channel();
        }
        if (registered.isSuccess()) {
            registered.channel().close();
        }
        throw new IOException(
                Objects.requireNonNullElse(
                        bound.cause().getMessage(), bound.cause().toString()),
                bound.cause());
    }
}
