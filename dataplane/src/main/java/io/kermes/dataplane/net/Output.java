package io.kermes.dataplane.net;

import io.kermes.dataplane.command.Link;
import io.kermes.dataplane.memory.Buffer;
import io.kermes.dataplane.memory.Slice;
import io.netty.channel.Channel;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/** What one connection has to send. It stays in the buffer until the socket can take it, so Netty queues little. */
public final class Output {
    private static final int MAX_WRITE_BYTES = 256 * 1024;

    private static final String LINE_END = "\r\n";
    private static final ByteBuffer LINE_END_BYTES =
            ByteBuffer.allocateDirect(LINE_END.length()).put(0, LINE_END.getBytes(StandardCharsets.US_ASCII));

    private final Buffer buffer = new Buffer();
    private final Outlet outlet;
    private final NetStats stats;
    private long sentBytes;

    public Output(Channel channel, NetStats stats) {
        this.outlet = Outlet.of(channel);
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
    long flushUpTo(long end) {
        while (sentBytes < end) {
            int taken = outlet.write(buffer.view(sentBytes, (int) Math.min(end - sentBytes, MAX_WRITE_BYTES)));
            if (taken == 0) {
                break;
            }
            sentBytes += taken;
            stats.countWrite(taken);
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

    /** See {@link Link#sendLine}. Offsets in the buffer stay good. */
    void sendLine(Slice line) {
        long bufferedBytes = unsentBytes();
        long taken = bufferedBytes > MAX_WRITE_BYTES
                ? 0
                : outlet.writeNow(buffer.viewFrom(sentBytes), line.asSegment().asByteBuffer(), LINE_END_BYTES);
        if (taken > 0) {
            stats.countWrite(taken);
        }
        sentBytes += Math.min(taken, bufferedBytes);
        int takenOfLine = Math.clamp(taken - bufferedBytes, 0, line.length());
        buffer.put(line.subSequence(takenOfLine, line.length()));
        buffer.put(LINE_END.substring((int) Math.max(taken - bufferedBytes - line.length(), 0)));
    }

    /** Closes the socket once what has been flushed is sent. */
    public void finish() {
        outlet.finish();
    }

    /** Closes the socket, whatever is unsent. */
    public void abort() {
        outlet.close();
    }

    public void release() {
        buffer.close();
        sentBytes = 0;
    }
}
