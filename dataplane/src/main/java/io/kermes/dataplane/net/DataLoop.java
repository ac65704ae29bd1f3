package io.kermes.dataplane.net;

import io.kermes.dataplane.command.Scheduler;
import io.kermes.dataplane.log.Log;
import io.netty.bootstrap.Bootstrap;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFactory;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.IoHandlerFactory;
import io.netty.channel.ServerChannel;
import io.netty.channel.SingleThreadIoEventLoop;
import io.netty.util.concurrent.FastThreadLocalThread;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Timer;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/** The one thread that owns the data, and on which every socket lives that {@link IoThreads} do not serve. Nothing that runs here may block. */
public final class DataLoop implements Scheduler {
    /** Lua's pattern matcher recurses on this stack. Only the part that gets used takes memory. */
    private static final long STACK_BYTES = 32 << 20;

    private final Transport transport;
    private final Loop loop;
    private final List<Runnable> heldTasks = new ArrayList<>();
    private final Beats beats =
            new Beats(System::nanoTime, (task, delayNanos) -> schedule(task, delayNanos, TimeUnit.NANOSECONDS));
    private boolean socketsOnly;

    interface Step {
        void run() throws IOException;
    }

    private static final class Loop extends SingleThreadIoEventLoop {
        Loop(IoHandlerFactory handlers) {
            super(null, (ThreadFactory) task -> new FastThreadLocalThread(null, task, "data", STACK_BYTES), handlers);
        }

        void turn() {
            // With a task waiting, the loop polls its sockets and does not block on them.
            execute(() -> {});
            runIo();
            runAllTasks();
        }
    }

    public DataLoop(Transport wanted) {
        this.transport = wanted.resolve();
        this.loop = new Loop(transport.handlerFactory());
    }

    public Transport transport() {
        return transport;
    }

    /** For listening on this loop. */
    public ServerBootstrap listener() {
        return listener(loop);
    }

    /** The connections that it accepts live on the given threads. */
    ServerBootstrap listener(EventLoopGroup threads) {
        ChannelFactory<ServerChannel> channels = transport::newServerChannel;
        return new ServerBootstrap()
                .group(loop, threads)
                .channelFactory(channels)
                .option(ChannelOption.SO_REUSEADDR, true)
                .childOption(ChannelOption.TCP_NODELAY, true);
    }

    EventLoopGroup asGroup() {
        return loop;
    }

    ServerBootstrap unixListener(EventLoopGroup threads) {
        ChannelFactory<ServerChannel> channels = transport::newUnixServerChannel;
        return new ServerBootstrap().group(loop, threads).channelFactory(channels);
    }

    /** For the thread that starts the server: runs a step on this loop, and throws what it throws. */
    void runAndWait(Step step) throws IOException {
        Throwable failure = loop.submit(() -> {
                    step.run();
                    return step;
                })
                .awaitUninterruptibly()
                .cause();
        if (failure instanceof IOException refusal) {
            throw refusal;
        }
        if (failure != null) {
            halt(failure);
        }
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

    /** As {@link #execute}, for a task that leaves the data alone: a busy script does not hold it back. */
    public void executeEvenIfBusy(Runnable task) {
        loop.execute(halting(task));
    }

    /** As {@link #executeEvenIfBusy}, but after the loop's own sockets, which a stream of such tasks would starve. */
    @SuppressWarnings("FutureReturnValueIgnored") // The task handles its own failure.
    void deliver(Runnable task) {
        loop.execute(() -> loop.schedule(halting(task), 0, TimeUnit.MILLISECONDS));
    }

    /** Even with no delay, sockets get their turn before the task does. */
    @SuppressWarnings("FutureReturnValueIgnored") // The task handles its own failure.
    public void schedule(Runnable task, long delay, TimeUnit unit) {
        loop.schedule(() -> runOrHalt(task), delay, unit);
    }

    /** As {@link #schedule} with no delay, but not even a busy script holds it back. */
    @SuppressWarnings("FutureReturnValueIgnored") // For tasks that end the process.
    public void interruptWith(Runnable task) {
        loop.schedule(task, 0, TimeUnit.MILLISECONDS);
    }

    @Override
    public Timer after(long delayMs, Runnable task) {
        CancellableTask cancellable = new CancellableTask(task);
        Future<?> scheduled = loop.schedule(() -> runOrHalt(cancellable), delayMs, TimeUnit.MILLISECONDS);
        return () -> {
            // Its time may have come already, and it may be among the held tasks.
            cancellable.cancelled = true;
            scheduled.cancel(false);
        };
    }

    @Override
    public void repeat(Runnable task, long periodMs) {
        repeat(task, () -> periodMs);
    }

    /** For a period that may change. Any thread may call this. */
    public void repeat(Runnable task, LongSupplier periodMs) {
        execute(() -> beats.add(task, periodMs));
    }

    /** Netty would log a failure and go on, with the data in whatever state the failure left it. */
    public static void halt(Throwable failure) {
        Log.warning("Internal error; stopping, as the data can no longer be trusted", failure);
        Log.flush();
        Runtime.getRuntime().halt(1);
    }

    static Runnable halting(Runnable task) {
        return () -> runNowOrHalt(task);
    }

    /** From within a task: serves the sockets once. Tasks that fall due wait until the current one has ended. */
    void turnSocketsOnly() {
        socketsOnly = true;
        loop.turn();
        socketsOnly = false;
        heldTasks.forEach(this::execute);
        heldTasks.clear();
    }

    private void runOrHalt(Runnable task) {
        if (socketsOnly) {
            heldTasks.add(task);
        } else {
            runNowOrHalt(task);
        }
    }

    private static void runNowOrHalt(Runnable task) {
        try {
            task.run();
        } catch (RuntimeException | Error failure) {
            halt(failure);
        }
    }

    private static final class CancellableTask implements Runnable {
        private final Runnable task;
        private boolean cancelled;

        CancellableTask(Runnable task) {
            this.task = task;
        }

        @Override
        public void run() {
            if (!cancelled) {
                task.run();
            }
        }
    }
}
