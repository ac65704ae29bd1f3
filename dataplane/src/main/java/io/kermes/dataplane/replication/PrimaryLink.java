package io.kermes.dataplane.replication;

import io.kermes.dataplane.command.Client;
import io.kermes.dataplane.memory.Buffer;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.net.ClientPort;
import io.kermes.dataplane.net.DataLoop;
import io.kermes.dataplane.net.Dialer;
import io.kermes.dataplane.net.Endpoint;
import io.kermes.dataplane.net.Receiver;
import io.kermes.dataplane.net.RequestTap;
import io.kermes.dataplane.net.Resolver;
import io.kermes.dataplane.replication.protocol.Follower;
import io.kermes.dataplane.resp.RespWriter;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The socket to the primary, from the connection until its commands begin. It then becomes a client like any other. */
final class PrimaryLink extends ChannelInboundHandlerAdapter {
    private static final int MAX_LINE_BYTES = 4096;

    private final DataLoop loop;
    private final Follower follower;
    private final Buffer input = new Buffer();
    private @Nullable Channel channel;
    private @Nullable Download download;
    private boolean closed;

    PrimaryLink(DataLoop loop, Resolver resolver, Dialer dialer, Endpoint primary, Follower follower) {
        this.loop = loop;
        this.follower = follower;
        resolver.resolve(primary.host(), ip -> {
            if (ip == null) {
                broken("its name is not known");
            } else if (!closed) {
                channel = dialer.connect(
                        ip, primary.port(), this, cause -> broken(Objects.toString(cause.getMessage(), "bad address")));
            }
        });
    }

    void send(List<String> words) {
        try (Buffer bytes = new Buffer()) {
            new RespWriter(bytes).bulks(words);
            send(bytes.slice(0, (int) bytes.size()).toString());
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A failed write reaches the exception handler.
    void send(String bytes) {
        Channel open = Objects.requireNonNull(channel);
        if (open.isWritable()) {
            open.writeAndFlush(Unpooled.copiedBuffer(bytes, StandardCharsets.ISO_8859_1), open.voidPromise());
        }
    }

    void receive(Download snapshot) {
        download = snapshot;
    }

    /** Null unless a snapshot has been promised. */
    @Nullable
    Download download() {
        return download;
    }

    /** Reads on after the download has made room. */
    void resume() {
        if (!closed) {
            process();
        }
    }

    /** Whatever has arrived beyond the handshake and the snapshot is the client's first input. */
    Client becomeClient(ClientPort port, RequestTap tap) {
        download = null;
        Channel open = Objects.requireNonNull(channel);
        open.pipeline().remove(this);
        try (input) {
            return port.adopt(open, input, tap);
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Nothing waits for the socket to close.
    void close() {
        closed = true;
        input.close();
        if (download != null) {
            download.cancel();
        }
        if (channel != null && channel.isRegistered()) {
            channel.close();
        }
    }

    @Override
    public void channelActive(ChannelHandlerContext context) {
        later(follower::onConnected);
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
        ByteBuf received = (ByteBuf) message;
        try {
            if (!closed) {
                Receiver.append(received, input);
            }
        } finally {
            received.release();
        }
    }

    @Override
    public void channelReadComplete(ChannelHandlerContext context) {
        context.channel().config().setAutoRead(false);
        later(() -> {
            follower.onHeard();
            process();
        });
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
        broken("the connection was closed");
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        if (cause instanceof IOException) {
            broken("the connection was lost: " + cause.getMessage());
        } else {
            DataLoop.halt(cause);
        }
    }

    private void process() {
        while (isInHandshake() && readLine()) {}
        if (!closed && download != null && download.hasBegun()) {
            download.take(input);
        }
        if (!closed && follower.state() != Follower.State.STREAMING) {
            Objects.requireNonNull(channel).config().setAutoRead(download == null || download.hasRoom());
        }
    }

    private boolean isInHandshake() {
        return !closed && (download == null ? follower.state() == Follower.State.HANDSHAKE : !download.hasBegun());
    }

    private boolean readLine() {
        Slice start = input.size() == 0 ? null : input.slice(0, (int) Math.min(input.size(), MAX_LINE_BYTES));
        int end = start == null ? -1 : start.indexOf('\n', 0);
        if (start == null || end < 0) {
            if (input.size() >= MAX_LINE_BYTES) {
                follower.onBroken("it sent a line of over " + MAX_LINE_BYTES + " bytes");
            }
            return false;
        }
        String line = start.subSequence(0, end).toString().strip();
        input.discardFront(end + 1L);
        if (download == null || line.isEmpty()) {
            follower.onLine(line);
        } else if (!download.begin(line)) {
            follower.onBroken("it sent " + line + " in place of a snapshot");
        }
        return true;
    }

    private void broken(String why) {
        later(() -> follower.onBroken(why));
    }

    /** Netty raises some events from inside a write, and any in the middle of a busy script. */
    private void later(Runnable event) {
        loop.execute(() -> {
            if (!closed) {
                event.run();
            }
        });
    }
}
