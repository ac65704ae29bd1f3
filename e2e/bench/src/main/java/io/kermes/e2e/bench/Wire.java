package io.kermes.e2e.bench;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;

/** What carries a connection's bytes over its socket. Neither call blocks. */
interface Wire {
    interface Opener {
        /** The socket is connected, and still blocks. */
        Wire open(SocketChannel channel) throws IOException;
    }

    /** Tells whether all is sent. If not, it is to be called again when the socket has room. */
    boolean write(ByteBuffer out) throws IOException;

    /** False at the end of the stream. */
    boolean read(ByteBuffer in) throws IOException;

    record Plain(SocketChannel channel) implements Wire {
        @Override
        public boolean write(ByteBuffer out) throws IOException {
            channel.write(out);
            return !out.hasRemaining();
        }

        @Override
        public boolean read(ByteBuffer in) throws IOException {
            return channel.read(in) >= 0;
        }
    }
}
