package io.kermes.dataplane.net;

import io.kermes.dataplane.log.Log;
import io.netty.bootstrap.Bootstrap;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFactory;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoop;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.ServerChannel;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.util.concurrent.TimeUnit;

/** The one thread that owns the data, and on which every socket lives. Nothing that runs here may block. */
public final class DataLoop {
    private final Transport transport;
    private final EventLoop loop;

    public DataLoop(Transport wanted) {
        this.transport = wanted.resolve();
        this.loop =
                new MultiThreadIoEventLoopGroup(1, new DefaultThreadFactory("data"), transport.handlerFactory()).next();
    }

    public Transport transport() {
        return transport;
    }

    /** For listening on this loop. */
    public ServerBootstrap listener() {
        ChannelFactory<ServerChannel> channels = transport::newServerChannel;
        return new ServerBootstrap()
                .group(loop, loop)
                .channelFactory(channels)
                .option(ChannelOption.SO_REUSEADDR, true)
                .childOption(ChannelOption.TCP_NODELAY, true);
    }

    /** For connecting from this loop. It looks no name up, since that would block. */
    public Bootstrap connector() {
        ChannelFactory<Channel> channels = transport::newChannel;
        return new Bootstrap()
                .group(loop)
                .channelFactory(channels)
                .disableResolver()
                .option(ChannelOption.TCP_NODELAY, true);
    }

    /** Any thread may call this. The task runs before the loop next waits for its sockets. */
    public void execute(Runnable task) {
        loop.execute(() -> runOrHalt(task));
    }

    /** Even with no delay, sockets get their turn before the task does. */
    @SuppressWarnings("FutureReturnValueIgnored") // The task handles its own failure.
    public void schedule(Runnable task, long delay, TimeUnit unit) {
        loop.schedule(() -> runOrHalt(task), delay, unit);
    }

    public void repeat(Runnable task, long periodMs) {
        schedule(
                () -> {
                    task.run();
                    repeat(task, periodMs);
                },
                periodMs,
                TimeUnit.MILLISECONDS);
    }

    /** Netty would log a failure and go on, with the data in whatever state the failure left it. */
    public static void halt(Throwable failure) {
        Log.warning("Internal error; stopping, as the data can no longer be trusted", failure);
        Log.flush();
        Runtime.getRuntime().halt(1);
    }

    private static void runOrHalt(Runnable task) {
        try {
            task.run();
        } catch (RuntimeException | Error failure) {
            halt(failure);
        }
    }
}
