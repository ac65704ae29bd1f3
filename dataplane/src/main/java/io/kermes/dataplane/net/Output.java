package io.kermes.dataplane.net;

import io.kermes.dataplane.memory.Buffer;
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;

/** What one connection has to send. It stays in the buffer until the socket can take it, so Netty queues little. */
public final class Output {
    private static final int MAX_WRITE_BYTES = 256 * 1024;

    private final Buffer buffer = new Buffer();
    private final Channel channel;
    private final NetStats stats;
    private long sentBytes;

    public Output(Channel channel, NetStats stats) {
        this.channel = channel;
        this.stats = stats;
    }

    public Buffer buffer() {
        return buffer;
    }

    public long unsentBytes() {
        return buffer.size() - sentBytes;
    }

    public void flush() {
        flushUpTo(buffer.size());
    }

    /** Returns how many bytes left the front of the buffer. */
    @SuppressWarnings("FutureReturnValueIgnored") // A failed write reaches the connection's exception handler.
    long flushUpTo(long end) {
        while (sentBytes < end && channel.isWritable()) {
            int length = (int) Math.min(end - sentBytes, MAX_WRITE_BYTES);
            ByteBuf piece = channel.alloc().directBuffer(length).writeBytes(buffer.view(sentBytes, length));
            sentBytes += length;
            stats.writes++;
            stats.outputBytes += length;
            channel.writeAndFlush(piece, channel.voidPromise());
        }
        long discarded = sentBytes > unsentBytes() ? sentBytes : 0;
        if (unsentBytes() == 0) {
            buffer.reset(Connection.KEPT_BUFFER_BYTES);
        } else if (discarded > 0) {
            buffer.discardFront(discarded);
        }
        sentBytes -= discarded;
        return discarded;
    }

    public void release() {
        buffer.close();
        sentBytes = 0;
    }
}
