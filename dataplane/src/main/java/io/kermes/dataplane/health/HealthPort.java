package io.kermes.dataplane.health;

import io.kermes.dataplane.command.Scheduler;
import io.kermes.dataplane.config.Config;
import io.kermes.dataplane.net.DataLoop;
import io.kermes.dataplane.net.Listeners;
import io.kermes.dataplane.net.NetSettings;
import io.netty.channel.Channel;
import io.netty.channel.ChannelInitializer;
import io.netty.handler.codec.http.HttpDecoderConfig;
import io.netty.handler.codec.http.HttpServerCodec;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.SequencedSet;
import java.util.function.Supplier;

/** The HTTP port for probes. The data thread serves it, so any answer shows that this thread turns. */
public final class HealthPort extends ChannelInitializer<Channel> {
    private static final int MAX_CONNECTIONS = 64;
    private static final int MAX_LINE_BYTES = 1024;
    private static final int MAX_HEADER_BYTES = 8192;
    private static final long MAX_CONNECTION_MS = 5000;

    private final DataLoop loop;
    private final Supplier<Readiness> readiness;
    private final SequencedSet<Channel> connections = new LinkedHashSet<>();

    private HealthPort(DataLoop loop, Supplier<Readiness> readiness) {
        this.loop = loop;
        this.readiness = readiness;
    }

    /** Waits until the port is open, if one is set, so call it from outside the data thread. */
    public static void open(DataLoop loop, Config config, Supplier<Readiness> readiness) throws IOException {
        int port = config.get(NetSettings.HEALTH_PORT);
        if (port != 0) {
            Listeners.open(loop, config, () -> port, new HealthPort(loop, readiness));
        }
    }

    /** The oldest connection makes room, so that idle ones cannot keep a probe out. */
    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // Nothing waits for a socket to close.
    protected void initChannel(Channel channel) {
        if (connections.size() == MAX_CONNECTIONS) {
            connections.removeFirst().close();
        }
        connections.add(channel);
        Scheduler.Timer deadline = loop.after(MAX_CONNECTION_MS, channel::close);
        channel.closeFuture().addListener(_ -> {
            deadline.cancel();
            connections.remove(channel);
        });
        HttpDecoderConfig limits =
                new HttpDecoderConfig().setMaxInitialLineLength(MAX_LINE_BYTES).setMaxHeaderSize(MAX_HEADER_BYTES);
        channel.pipeline().addLast(new HttpServerCodec(limits), new Exchange(readiness));
    }
}
