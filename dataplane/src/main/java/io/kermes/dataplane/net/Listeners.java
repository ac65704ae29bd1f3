package io.kermes.dataplane.net;

import io.kermes.dataplane.config.Config;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelOption;
import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import org.jspecify.annotations.Nullable;

/** Opens a port on each address of the {@code bind} setting. */
public final class Listeners {
    private Listeners() {}

    /**
     * Waits until the port is open, so call it from outside the data thread. An address with a leading {@code -} may be
     * missing on this machine.
     */
    public static void open(DataLoop loop, Config config, int port, ChannelHandler initializer) throws IOException {
        ServerBootstrap bootstrap = loop.listener()
                .option(ChannelOption.SO_BACKLOG, config.get(NetSettings.BACKLOG))
                .childHandler(initializer);
        WildcardFilter wildcards = new WildcardFilter();
        boolean listening = false;
        for (String word : config.get(NetSettings.BIND)) {
            boolean optional = word.startsWith("-");
            String host = optional ? word.substring(1) : word;
            Throwable failure = tryBind(bootstrap, wildcards, host, port);
            if (failure != null && !optional) {
                throw new IOException(
                        "Cannot listen on " + host + " port " + port + ": " + failure.getMessage(), failure);
            }
            listening |= failure == null;
        }
        if (!listening) {
            throw new IOException("Cannot listen on port " + port + ": no address of 'bind' is available");
        }
    }

    private static @Nullable Throwable tryBind(
            ServerBootstrap bootstrap, WildcardFilter wildcards, String host, int port) {
        try {
            InetAddress address = InetAddress.getByName(
                    switch (host) {
                        case "*" -> "0.0.0.0";
                        case "::*" -> "::";
                        default -> host;
                    });
            if (!address.isAnyLocalAddress()) {
                return bootstrap.bind(address, port).awaitUninterruptibly().cause();
            }
            return wildcards.bind(bootstrap, address, port);
        } catch (UnknownHostException unknown) {
            return unknown;
        }
    }
}
