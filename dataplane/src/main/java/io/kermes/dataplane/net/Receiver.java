package io.kermes.dataplane.net;

import io.kermes.dataplane.memory.Buffer;
import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.socket.ChannelInputShutdownEvent;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Takes what a client's socket brings, on the data thread: from the socket's own pipeline, or through a {@link Relay}. */
public abstract class Receiver extends ChannelInboundHandlerAdapter {
    private @Nullable DirectReads directReads;

    /** Moves all of the bytes to the end of the buffer. */
    public static void append(ByteBuf bytes, Buffer buffer) {
        int length = bytes.readableBytes();
        bytes.readBytes(buffer.view(buffer.extend(length), length));
    }

    /** Where the next bytes go. Null drops them. */
    protected abstract @Nullable Buffer destination();

    /** So many bytes have been added to the {@link #destination()}, or dropped. */
    protected abstract void onBytes(int count);

    /** The client has shut its side, and may still read. */
    protected abstract void onInputEnded();

    /** The socket takes output again. */
    protected abstract void onWritable();

    /** It must close the socket. */
    protected abstract void onLost(IOException cause);

    protected abstract void onClosed();

    final void receive(ByteBuf bytes) {
        try {
            int count = bytes.readableBytes();
            Buffer buffer = destination();
            if (buffer != null && directReads != null && directReads.isInPlace(bytes)) {
                buffer.extend(count);
            } else if (buffer != null) {
                append(bytes, buffer);
            }
            onBytes(count);
        } finally {
            bytes.release();
        }
    }

    final void fail(Throwable cause) {
        if (cause instanceof IOException lost) {
            onLost(lost);
        } else {
            DataLoop.halt(cause);
        }
    }

    @Override
    public final void handlerAdded(ChannelHandlerContext context) {
        if (Transport.bareSocketOf(context.channel()) != null) {
            directReads = new DirectReads(this::destination);
            context.channel().config().setRecvByteBufAllocator(directReads);
        }
    }

    @Override
    public final void channelRead(ChannelHandlerContext context, Object message) {
        receive((ByteBuf) message);
    }

    @Override
    public final void userEventTriggered(ChannelHandlerContext context, Object event) {
        if (event instanceof ChannelInputShutdownEvent) {
            onInputEnded();
        }
    }

    @Override
    public final void channelWritabilityChanged(ChannelHandlerContext context) {
        if (context.channel().isWritable()) {
            onWritable();
        }
    }

    @Override
    public final void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        fail(cause);
    }

    @Override
    public final void channelInactive(ChannelHandlerContext context) {
        onClosed();
    }
}
