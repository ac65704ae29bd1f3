package io.kermes.dataplane.cluster.migration.keys;

import io.kermes.dataplane.cluster.migration.ReplyScanner;
import io.kermes.dataplane.command.Scheduler;
import io.kermes.dataplane.memory.Buffer;
import io.kermes.dataplane.net.DataLoop;
import io.kermes.dataplane.net.Dialer;
import io.kermes.dataplane.net.NetStats;
import io.kermes.dataplane.net.Output;
import io.kermes.dataplane.net.Resolver;
import io.kermes.dataplane.resp.RespWriter;
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A connection that sends a batch of requests, each of which is answered by a status or an error. */
final class Courier extends ChannelInboundHandlerAdapter {
    /** Its calls can come in the middle of other work, so they must leave the data alone. */
    interface Listener {
        /** The line has its {@code +} or {@code -}. */
        void onReply(String line);

        /** With what could not be done, unless every reply came. */
        void onEnd(@Nullable String failure);
    }

    private final DataLoop loop;
    private final Couriers pool;
    private final Couriers.Route route;
    private final ReplyScanner replies = new ReplyScanner();
    private final RespWriter requests = new RespWriter(new Buffer());
    private Scheduler.Timer timer = () -> {};
    private @Nullable Channel channel;
    private @Nullable Output output;
    private @Nullable Listener listener;
    private long timeoutMs;
    private int repliesDue;
    private boolean closed;

    Courier(DataLoop loop, Resolver resolver, Dialer dialer, Couriers pool, Couriers.Route route) {
        this.loop = loop;
        this.pool = pool;
        this.route = route;
        resolver.resolve(route.target().host(), ip -> connect(dialer, ip));
    }

    Couriers.Route route() {
        return route;
    }

    /** What is written here goes at the next {@link #send}. */
    RespWriter requests() {
        return requests;
    }

    void send(int count, long silenceLimitMs, Listener next) {
        repliesDue = count;
        timeoutMs = silenceLimitMs;
        listener = next;
        flush();
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Nothing waits for the socket to close.
    void close() {
        if (closed) {
            return;
        }
        closed = true;
        pool.forget(this);
        end(
                output == null
                        ? "connecting to the client"
                        : (output.unsentBytes() > 0 ? "writing" : "reading") + " to target instance");
        requests.buffer().close();
        if (output != null) {
            output.release();
        }
        if (channel != null && channel.isRegistered()) {
            channel.close();
        }
    }

    @Override
    public void channelActive(ChannelHandlerContext context) {
        output = new Output(context.channel(), new NetStats());
        flush();
    }

    @Override
    public void channelWritabilityChanged(ChannelHandlerContext context) {
        if (context.channel().isWritable()) {
            // Netty can raise this from inside a write.
            loop.execute(this::flush);
        }
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
        ByteBuf in = (ByteBuf) message;
        try {
            for (String line = replies.next(in); line != null && !closed; line = replies.next(in)) {
                read(line);
            }
            restartTimer();
        } finally {
            in.release();
        }
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
        close();
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        if (cause instanceof IOException) {
            loop.execute(this::close);
        } else {
            DataLoop.halt(cause);
        }
    }

    private void connect(Dialer dialer, @Nullable String ip) {
        if (ip == null) {
            close();
        } else if (!closed) {
            channel = dialer.connect(ip, route.target().port(), this, _ -> close());
        }
    }

    private void read(String line) {
        if (listener == null) {
            close();
            return;
        }
        listener.onReply(line);
        if (--repliesDue == 0) {
            end(null);
            pool.keep(this);
        }
    }

    private void flush() {
        restartTimer();
        if (output != null && listener != null) {
            if (output.unsentBytes() == 0) {
                output.buffer().swapWith(requests.buffer());
            }
            output.flush();
        }
    }

    private void restartTimer() {
        timer.cancel();
        if (listener != null) {
            timer = loop.after(timeoutMs, this::close);
        }
    }

    private void end(@Nullable String failure) {
        timer.cancel();
        if (listener != null) {
            listener.onEnd(failure);
            listener = null;
        }
    }
}
