package io.kermes.e2e.bench;

import io.kermes.e2e.harness.Bytes;
import io.kermes.e2e.harness.Server;
import java.io.EOFException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ProtocolException;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.function.IntSupplier;

/** One client: it writes a batch, and checks every reply to it before it writes the next. */
final class Connection {
    static final Duration MAX_SILENCE = Duration.ofSeconds(20);

    private final SocketChannel channel;
    private final Wire wire;
    private final SelectionKey registration;
    private final Dataset data;
    private final BatchEnd end;
    private ByteBuffer out = ByteBuffer.allocateDirect(0);
    private ByteBuffer in = ByteBuffer.allocateDirect(0);
    private Operation workload = Workload.SET;
    private int[] keys = {};
    private int answered;
    private boolean waiting;
    private long dueNanos;

    Connection(int port, Selector selector, Dataset data, BatchEnd end, Wire.Opener wires) throws IOException {
        this.data = data;
        this.end = end;
        channel = SocketChannel.open(new InetSocketAddress(Server.LOOPBACK, port));
        wire = wires.open(channel.setOption(StandardSocketOptions.TCP_NODELAY, true));
        registration = channel.configureBlocking(false).register(selector, SelectionKey.OP_READ, this);
    }

    void prepare(Scenario scenario) {
        workload = scenario.workload();
        keys = new int[scenario.depth()];
        answered = keys.length;
        int batchBytes = Math.multiplyExact(scenario.depth(), workload.maxMessageBytes(data)) + BatchEnd.MAX_BYTES;
        if (batchBytes > out.capacity()) {
            out = ByteBuffer.allocateDirect(batchBytes);
            in = ByteBuffer.allocateDirect(batchBytes);
        }
    }

    void sendBatch(IntSupplier nextKey, long dueNanos) throws IOException {
        out.clear();
        for (int i = 0; i < keys.length; i++) {
            keys[i] = nextKey.getAsInt();
            workload.putRequest(data, keys[i], out);
        }
        end.putRequest(out);
        out.flip();
        answered = 0;
        waiting = true;
        this.dueNanos = dueNanos;
        write();
    }

    /** Does the I/O that the selector found possible, and tells whether that completed the batch. */
    boolean advance() throws IOException {
        if (registration.isWritable()) {
            write();
        }
        return registration.isReadable() && read();
    }

    long dueNanos() {
        return dueNanos;
    }

    boolean isWaiting() {
        return waiting;
    }

    IOException silence() {
        return new IOException("No full reply in " + MAX_SILENCE.toSeconds() + " seconds: " + describeWait());
    }

    /** Names the request that is next to be answered, and shows what has come for it. */
    private String describeWait() {
        byte[] received = new byte[in.position()];
        in.get(0, received);
        String request = answered < keys.length ? workload + " of key " + keys[answered] : end.toString();
        return (waiting ? request : "no request") + " got " + Bytes.quote(Bytes.asString(received));
    }

    void close() throws IOException {
        channel.close();
    }

    private void write() throws IOException {
        registration.interestOps(SelectionKey.OP_READ | (wire.write(out) ? 0 : SelectionKey.OP_WRITE));
    }

    private boolean read() throws IOException {
        if (!wire.read(in)) {
            throw new EOFException("The server closed a connection: " + describeWait());
        }
        in.flip();
        Verdict verdict = takeReplies();
        if (in.position() > 0) {
            in.compact();
        } else {
            // Compacting would copy the first part of a large reply onto itself.
            in.position(in.limit()).limit(in.capacity());
        }
        if (verdict == Verdict.WRONG) {
            throw new ProtocolException("Wrong reply: " + describeWait());
        }
        return verdict == Verdict.RIGHT;
    }

    private Verdict takeReplies() {
        for (; answered < keys.length; answered++) {
            int start = in.position();
            Verdict verdict = workload.takeReply(data, keys[answered], in);
            if (verdict != Verdict.RIGHT) {
                in.position(start);
                return verdict;
            }
        }
        if (!waiting) {
            // TLS has records of its own, which carry no bytes for us.
            return in.hasRemaining() ? Verdict.WRONG : Verdict.INCOMPLETE;
        }
        Verdict verdict = end.takeReply(in);
        if (verdict != Verdict.RIGHT) {
            return verdict;
        }
        waiting = false;
        return Verdict.of(!in.hasRemaining());
    }
}
