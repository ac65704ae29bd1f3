package io.kermes.dataplane.net;

import io.kermes.dataplane.command.Client;
import io.kermes.dataplane.command.ClientMark;
import io.kermes.dataplane.command.Clients;
import io.kermes.dataplane.command.Clock;
import io.kermes.dataplane.command.CommandSettings;
import io.kermes.dataplane.command.Dispatcher;
import io.kermes.dataplane.command.memory.MemorySettings;
import io.kermes.dataplane.config.Config;
import io.kermes.dataplane.keyspace.Keyspace;
import io.kermes.dataplane.log.Log;
import io.kermes.dataplane.memory.Buffer;
import io.netty.channel.Channel;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The port that clients connect to: it makes them clients, and looks after the idle ones. */
public final class ClientPort {
    private static final int SWEEP_PERIOD_MS = 1000;
    private static final int FREE_BUFFERS_AFTER_IDLE_MS = 2000;
    /** One large request should not hold its buffer for as long as small ones follow. */
    private static final int BUSY_CLIENT_KEEPS_BYTES = 32 * 1024;

    private final DataLoop loop;
    private final Config config;
    private final Clients clients;
    private final Clock clock;
    private final BatchRunner runner;
    private final InputLimits limits;
    private final ClientEviction eviction;
    private final NetStats stats = new NetStats();
    private final Entrance entrance;

    public ClientPort(
            DataLoop loop, Config config, Clients clients, Dispatcher dispatcher, Keyspace keyspace, Clock clock) {
        this.loop = loop;
        this.config = config;
        this.clients = clients;
        this.clock = clock;
        this.eviction = new ClientEviction(config, clients, stats);
        IoThreads threads = new IoThreads(loop, config.get(NetSettings.IO_THREADS) - 1);
        this.runner = new BatchRunner(loop, threads, dispatcher, keyspace, eviction);
        this.limits = new InputLimits(config);
        this.entrance = new Entrance(loop, threads, config, stats, clients::count, channel -> connect(channel, null));
        config.watch(CommandSettings.OUTPUT_LIMITS, clients.outputGuard()::setLimits);
        Stream.of(NetSettings.MAX_REPLY_BYTES, MemorySettings.MAX_BYTES)
                .forEach(setting -> config.watch(
                        setting, _ -> clients.outputGuard().setMaxReplyBytes(NetSettings.maxReplyBytes(config))));
    }

    public NetStats stats() {
        return stats;
    }

    /** From within a long request: reads, runs and answers what the other clients have sent. */
    public void serveOthers() {
        runner.serveOthers();
    }

    /** See {@link Entrance#open}. */
    public void open(Path folder, Tls tls) throws IOException {
        entrance.open(folder, tls);
        loop.repeat(this::sweep, SWEEP_PERIOD_MS);
    }

    public Entrance entrance() {
        return entrance;
    }

    /** Makes a connection that this server opened a client whose commands are obeyed, starting with those in {@code input}. */
    public Client adopt(Channel channel, Buffer input, RequestTap tap) {
        Connection connection = connect(channel, tap);
        connection.input().swapWith(input);
        channel.pipeline().addLast(connection);
        channel.config().setAutoRead(true);
        if (!channel.isActive()) {
            loop.execute(connection::onClosed);
        }
        connection.wake();
        return connection.client();
    }

    private Connection connect(Channel channel, @Nullable RequestTap tap) {
        return new Connection(channel, clients, runner, limits, eviction, stats, tap);
    }

    private void sweep() {
        long timeoutMs = TimeUnit.SECONDS.toMillis(config.get(NetSettings.IDLE_TIMEOUT_SECONDS));
        long nowMs = clock.unixMs();
        for (Client client : clients.all()) {
            long idleMs = nowMs - client.lastRequestMs();
            if (timeoutMs > 0 && idleMs > timeoutMs && !isExpectedToBeQuiet(client)) {
                Log.verbose("Closing client " + client.id() + ": idle for longer than timeout");
                client.close();
            } else if (client.link() instanceof Connection connection) {
                connection.checkSoftLimit(nowMs);
                connection.freeEmptyBuffers(idleMs > FREE_BUFFERS_AFTER_IDLE_MS ? 0 : BUSY_CLIENT_KEEPS_BYTES);
            }
        }
    }

    private static boolean isExpectedToBeQuiet(Client client) {
        return client.isSuspended()
                || client.isTrusted()
                || client.has(ClientMark.REPLICA)
                || client.isSubscribed()
                || client.has(ClientMark.MONITORING);
    }
}
