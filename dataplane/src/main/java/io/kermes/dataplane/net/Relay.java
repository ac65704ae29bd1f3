package io.kermes.dataplane.net;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.socket.ChannelInputShutdownEvent;
import io.netty.util.AttributeKey;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Joins a socket on an I/O thread to its {@link Receiver} on the data thread. Its handler's methods run on the first, and
 * its outlet's on the second; they share only the two counts.
 */
@SuppressWarnings("FutureReturnValueIgnored") // Failures and closing come back as events.
final class Relay extends ChannelInboundHandlerAdapter implements Outlet {
    private static final AttributeKey<Relay> KEY = AttributeKey.valueOf(Relay.class, "relay");

    /** In each direction, the sender stops at this much on the way. */
    private static final int MAX_PASSING_BYTES = 256 * 1024;

    private final Channel channel;
    private final Mailbag toData;
    private final Mailbag toSocket;
    private final AtomicInteger unreadBytes = new AtomicInteger();
    private final AtomicInteger unsentBytes = new AtomicInteger();
    private @Nullable Receiver receiver;

    Relay(Channel channel, IoThreads.Mail mail, Function<Channel, Receiver> admission) {
        this.channel = channel;
        this.toData = mail.toData();
        this.toSocket = mail.toSockets();
        channel.attr(KEY).set(this);
        toData.add(() -> receiver = admission.apply(channel));
    }

    /** Null for a socket of the data thread's own. */
    static @Nullable Relay of(Channel channel) {
        return channel.hasAttr(KEY) ? channel.attr(KEY).get() : null;
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
        ByteBuf bytes = (ByteBuf) message;
        int length = bytes.readableBytes();
        if (unreadBytes.addAndGet(length) >= MAX_PASSING_BYTES) {
            channel.config().setAutoRead(false);
        }
        toData.add(() -> {
            receiver().receive(bytes);
            if (makesRoom(unreadBytes, length)) {
                toSocket.add(() -> channel.config().setAutoRead(unreadBytes.get() < MAX_PASSING_BYTES));
            }
        });
    }

    @Override
    public void userEventTriggered(ChannelHandlerContext context, Object event) {
        if (event instanceof ChannelInputShutdownEvent) {
            toData.add(() -> receiver().onInputEnded());
        }
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        toData.add(() -> receiver().fail(cause));
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
        toData.add(() -> receiver().onClosed());
    }

    @Override
    public int write(ByteBuffer bytes) {
        if (unsentBytes.get() >= MAX_PASSING_BYTES) {
            return 0;
        }
        int length = bytes.remaining();
        ByteBuf piece = channel.alloc().directBuffer(length).writeBytes(bytes);
        unsentBytes.addAndGet(length);
        toSocket.add(() -> channel.writeAndFlush(piece).addListener(write -> onWritten(length, write.cause())));
        return length;
    }

    @Override
    public void finish() {
        toSocket.add(() -> channel.writeAndFlush(Unpooled.EMPTY_BUFFER).addListener(ChannelFutureListener.CLOSE));
    }

    @Override
    public void close() {
        toSocket.add(channel::close);
    }

    private void onWritten(int length, @Nullable Throwable failure) {
        if (failure != null) {
            toData.add(() -> receiver()
                    .fail(failure instanceof Error ? failure : new IOException(failure.getMessage(), failure)));
        } else if (makesRoom(unsentBytes, length)) {
            toData.add(() -> receiver().onWritable());
        }
    }

    private Receiver receiver() {
        return Objects.requireNonNull(receiver);
    }

    /** Takes bytes that have arrived off a count, and returns whether their sender may have been waiting for that. */
    private static boolean makesRoom(AtomicInteger passingBytes, int arrivedBytes) {
        int before = passingBytes.getAndAdd(-arrivedBytes);
        return before >= MAX_PASSING_BYTES && before - arrivedBytes < MAX_PASSING_BYTES;
    }
}
