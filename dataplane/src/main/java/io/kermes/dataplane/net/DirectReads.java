package io.kermes.dataplane.net;

import io.kermes.dataplane.memory.Buffer;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.Unpooled;
import io.netty.channel.DefaultMaxMessagesRecvByteBufAllocator;
import io.netty.util.UncheckedBooleanSupplier;
import java.nio.ByteBuffer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Has Netty read into the room at the end of a connection's own buffer, which saves an allocation and a copy. */
final class DirectReads extends DefaultMaxMessagesRecvByteBufAllocator {
    private static final int MIN_ROOM_BYTES = 512;

    // After so much, the other sockets get their turn, and the limits on input are checked.
    private static final int MAX_READS_PER_TURN = 16;
    private static final int MAX_BYTES_PER_TURN = 256 * 1024;

    /** For input that is dropped, or whose buffer is too large for one view. */
    private static final int COPIED_READ_BYTES = 64 * 1024;

    private final Supplier<@Nullable Buffer> destination;
    private @Nullable ByteBuffer viewed;
    private ByteBuf window = Unpooled.EMPTY_BUFFER;

    DirectReads(Supplier<@Nullable Buffer> destination) {
        super(MAX_READS_PER_TURN);
        this.destination = destination;
    }

    /** Whether these bytes already lie just past the destination's end. */
    @SuppressWarnings("ReferenceEquality") // Equal bytes elsewhere would not do.
    boolean isInPlace(ByteBuf bytes) {
        return bytes == window;
    }

    @Override
    @SuppressWarnings("deprecation") // The interface names the old type of handle.
    public Handle newHandle() {
        return new MaxMessageHandle() {
            @Override
            public ByteBuf allocate(ByteBufAllocator allocator) {
                Buffer buffer = destination.get();
                return buffer == null || buffer.capacity() > Buffer.MAX_VIEW_BYTES
                        ? super.allocate(allocator)
                        : roomIn(buffer);
            }

            @Override
            public int guess() {
                return COPIED_READ_BYTES;
            }

            @Override
            public boolean continueReading(UncheckedBooleanSupplier mayHaveMore) {
                return totalBytesRead() < MAX_BYTES_PER_TURN && super.continueReading(mayHaveMore);
            }
        };
    }

    @SuppressWarnings("ReferenceEquality") // A buffer gets a new view when it moves.
    private ByteBuf roomIn(Buffer buffer) {
        buffer.reserve(MIN_ROOM_BYTES);
        ByteBuffer whole = buffer.wholeView();
        if (whole != viewed) {
            viewed = whole;
            window = Unpooled.unreleasableBuffer(Unpooled.wrappedBuffer(whole));
        }
        return window.setIndex((int) buffer.size(), (int) buffer.size());
    }
}
