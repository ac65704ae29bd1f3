package io.kermes.dataplane.health;

import io.kermes.dataplane.command.CommandTable;
import io.kermes.dataplane.command.Scheduler;
import io.kermes.dataplane.command.admin.Info;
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

/** The HTTP port for probes and metrics. The data thread serves it, so any answer shows that this thread turns. */
public final class HealthPort extends ChannelInitializer<Channel> {
    private static final int MAX_CONNECTIONS = 64;
    private static final int MAX_LINE_BYTES = 1024;
    private static final int MAX_HEADER_BYTES = 8192;
    private static final long MAX_CONNECTION_MS = 5000;

    /** A page of metrics is held until its client has read it. */
    private static final int MAX_UNREAD_PAGES = 4;

    private final DataLoop loop;
    private final Supplier<Readiness> readiness;
    private final Metrics metrics;
    private final SequencedSet<Channel> connections = new LinkedHashSet<>();
    private final SequencedSet<Channel> scrapers = new LinkedHashSet<>();

    private HealthPort(DataLoop loop, Supplier<Readiness> readiness, Metrics metrics) {
        this.loop = loop;
        this.metrics = metrics;
        this.readiness = readiness;
    }

    /** Waits until the port is open, if one is set, so call it from outside the data thread. */
    public static void open(DataLoop loop, Config config, Info info, CommandTable table, Supplier<Readiness> readiness)
            throws IOException {
        int port = config.get(NetSettings.HEALTH_PORT);
        if (port != 0) {
            Listeners.open(loop, config, () -> port, new HealthPort(loop, readiness, new Metrics(info, table)));
        }
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // Nothing waits for a socket to close.
    protected void initChannel(Channel channel) {
        admit(channel, connections, MAX_CONNECTIONS);
        Scheduler.Timer deadline = loop.after(MAX_CONNECTION_MS, channel::close);
        channel.closeFuture().addListener(_ -> {
            deadline.cancel();
            connections.remove(channel);
            scrapers.remove(channel);
        });
        HttpDecoderConfig limits =
                new HttpDecoderConfig().setMaxInitialLineLength(MAX_LINE_BYTES).setMaxHeaderSize(MAX_HEADER_BYTES);
        channel.pipeline().addLast(new HttpServerCodec(limits), new Exchange(readiness, () -> scrape(channel)));
    }

    private String scrape(Channel channel) {
        admit(channel, scrapers, MAX_UNREAD_PAGES);
        return metrics.scrape(readiness.get());
    }

    /** The oldest makes room, so that idle connections cannot keep a probe or a scrape out. */
    @SuppressWarnings("FutureReturnValueIgnored") // Nothing waits for a socket to close.
    private static void admit(Channel channel, SequencedSet<Channel> admitted, int limit) {
        if (admitted.size() == limit) {
            admitted.removeFirst().close();
        }
        admitted.add(channel);
    }
}
