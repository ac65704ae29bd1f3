package io.kermes.dataplane.net;

import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.unix.Socket;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** A socket of the data thread's own. Output goes straight to the kernel where it can, and otherwise through Netty. */
@SuppressWarnings("FutureReturnValueIgnored") // Failures and closing reach the channel's handler.
final class ChannelOutlet implements Outlet {
    private final Channel channel;

    ChannelOutlet(Channel channel) {
        this.channel = channel;
    }

    @Override
    public int write(ByteBuffer bytes) {
        int length = sendNow(bytes);
        if (length == 0 && channel.isWritable()) {
            length = bytes.remaining();
            channel.writeAndFlush(channel.alloc().directBuffer(length).writeBytes(bytes), channel.voidPromise());
        }
        return length;
    }

    @Override
    public long writeNow(ByteBuffer... pieces) {
        Socket socket = idleSocket();
        try {
            return socket == null ? 0 : socket.writev(pieces, 0, pieces.length, Integer.MAX_VALUE);
        } catch (IOException _) {
            return 0;
        }
    }

    @Override
    public void finish() {
        channel.writeAndFlush(Unpooled.EMPTY_BUFFER).addListener(ChannelFutureListener.CLOSE);
    }

    @Override
    public void close() {
        channel.close();
    }

    private int sendNow(ByteBuffer bytes) {
        Socket socket = idleSocket();
        try {
            return socket == null ? 0 : socket.send(bytes, bytes.position(), bytes.limit());
        } catch (IOException _) {
            // Netty fails on the same bytes, and reports that as it does any failure.
            return 0;
        }
    }

    /** Null while Netty holds output that must go first. */
    private @Nullable Socket idleSocket() {
        boolean holdsNothing =
                channel.bytesBeforeUnwritable() > channel.config().getWriteBufferHighWaterMark();
        return holdsNothing && channel.isActive() ? Transport.bareSocketOf(channel) : null;
    }
}
