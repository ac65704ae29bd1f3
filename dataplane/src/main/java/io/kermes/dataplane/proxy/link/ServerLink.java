package io.kermes.dataplane.proxy.link;

import io.kermes.dataplane.log.Log;
import io.kermes.dataplane.memory.Buffer;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.net.DataLoop;
import io.kermes.dataplane.net.Endpoint;
import io.kermes.dataplane.net.Output;
import io.kermes.dataplane.net.Receiver;
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One connection to a server. Exchanges wait here until it can take them, so a failure knows which never left. */
public final class ServerLink extends ChannelInboundHandlerAdapter {
    public static final int MAX_REPLY_BYTES = 1 << 30;

    private static final long MAX_CONNECT_MS = 2000;
    private static final long MAX_IDLE_MS = 60_000;
    private static final int MAX_WRITE_BYTES = 256 * 1024;
    private static final int KEPT_BUFFER_BYTES = 256 * 1024;

    private final Links links;
    private final Endpoint server;
    private final Turns.Turn turn;
    private final Deque<Exchange> unsent = new ArrayDeque<>();
    private final Deque<Exchange> awaited = new ArrayDeque<>();
    private final Buffer input = new Buffer();
    private final ReplyFramer framer = new ReplyFramer();
    private final Slice received = new Slice();
    private final Slice reply = new Slice();

    private @Nullable Channel channel;
    private @Nullable Output output;
    private int handshakeRepliesLeft;
    private long quietMs;
    private boolean open = true;
    private boolean kept;

    ServerLink(Links links, Endpoint server) {
        this.links = links;
        this.server = server;
        this.turn = links.network.serverTurns.of(this::write);
    }

    public Endpoint server() {
        return server;
    }

    public boolean isOpen() {
        return open;
    }

    /** For a link on which the server holds state, such as a WATCH: it is not closed for being idle. */
    public void keep() {
        kept = true;
    }

    /** The link must be open. Nothing is told to the exchange from inside this call. */
    public void send(Exchange exchange) {
        if (!hasWork()) {
            quietMs = 0;
        }
        unsent.addLast(exchange);
        turn.request();
    }

    @Override
    public void channelActive(ChannelHandlerContext context) {
        if (!open) {
            return;
        }
        links.network.keepAlive(context.channel());
        output = new Output(context.channel(), links.network.stats);
        for (List<String> words : links.identity.handshake()) {
            Question question = new Question(words, this::onHandshakeReply);
            question.writeTo(output.buffer());
            awaited.addLast(question);
            handshakeRepliesLeft++;
        }
        turn.request();
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
        ByteBuf bytes = (ByteBuf) message;
        try {
            if (open) {
                Receiver.append(bytes, input);
                quietMs = 0;
                handOutReplies();
            }
        } catch (ReplyFramer.MalformedException malformed) {
            fail(malformed);
        } finally {
            bytes.release();
        }
    }

    @Override
    public void channelWritabilityChanged(ChannelHandlerContext context) {
        if (context.channel().isWritable()) {
            quietMs = 0;
            turn.request();
        }
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
        fail("the connection was closed");
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        if (cause instanceof IOException) {
            // A failed write reports from inside the write.
            links.network.scheduler().after(0, () -> fail(cause));
        } else {
            DataLoop.halt(cause);
        }
    }

    void attach(Channel connecting) {
        channel = connecting;
    }

    void tick() {
        long limitMs = output == null ? Math.min(links.timeoutMs, MAX_CONNECT_MS) : links.timeoutMs;
        if (!hasWork()) {
            if (quietMs >= MAX_IDLE_MS && !kept) {
                close("it was idle");
            }
        } else if (quietMs >= limitMs
                && (awaited.isEmpty() || !awaited.getFirst().mayBlock())) {
            fail("it did not answer in " + limitMs + " ms");
        }
        quietMs += Network.TICK_MS;
    }

    void fail(Throwable cause) {
        fail(Objects.requireNonNullElseGet(cause.getMessage(), cause::toString));
    }

    void fail(String why) {
        if (open) {
            boolean hadWork = hasWork();
            Log.verbose("The connection to " + server + " failed: " + why);
            close(why);
            links.observer.onBroken(this, hadWork);
        }
    }

    void close(String why) {
        end(Exchange.Failure.UNSENT, "server " + server + ": " + why);
    }

    private boolean hasWork() {
        return !awaited.isEmpty() || !unsent.isEmpty();
    }

    private void write() {
        Output out = output;
        if (out == null) {
            return;
        }
        if (!open) {
            input.close();
            out.release();
            return;
        }
        do {
            while (handshakeRepliesLeft == 0 && !unsent.isEmpty() && out.unsentBytes() < MAX_WRITE_BYTES) {
                unsent.getFirst().writeTo(out.buffer());
                awaited.addLast(unsent.removeFirst());
            }
            out.flush();
        } while (handshakeRepliesLeft == 0 && !unsent.isEmpty() && out.unsentBytes() == 0);
    }

    private void handOutReplies() {
        input.slice(0, (int) input.size(), received);
        int start = 0;
        while (open) {
            int length = framer.lengthAt(received, start);
            if (length == ReplyFramer.INCOMPLETE) {
                break;
            }
            handOut(input.slice(start, length, reply));
            start += length;
        }
        if (start == input.size()) {
            input.reset(KEPT_BUFFER_BYTES);
        } else if (start > 0) {
            input.discardFront(start);
        } else if (input.size() > MAX_REPLY_BYTES) {
            fail("a reply is longer than " + MAX_REPLY_BYTES + " bytes");
        }
        links.observer.onReplies(server);
    }

    private void handOut(Slice whole) {
        if (links.observer.takesPush(whole)) {
            return;
        }
        Exchange first = awaited.pollFirst();
        if (first == null) {
            fail("it sent what nobody had asked for");
        } else if (!first.onReply(whole)) {
            awaited.addFirst(first);
        }
    }

    private void onHandshakeReply(String answer) {
        if (answer.startsWith("-")) {
            end(Exchange.Failure.LOGIN_REFUSED, answer.substring(1).strip());
        } else if (--handshakeRepliesLeft == 0) {
            turn.request();
        }
    }

    /** The buffers go on the next turn, since a reply in them may be in use. */
    @SuppressWarnings("FutureReturnValueIgnored") // Nothing waits for a socket to close.
    private void end(Exchange.Failure ofUnsent, String why) {
        if (!open) {
            return;
        }
        open = false;
        links.forget(this);
        turn.request();
        if (channel != null) {
            channel.close();
        }
        while (!awaited.isEmpty()) {
            awaited.removeFirst().onFailure(Exchange.Failure.LOST, why);
        }
        while (!unsent.isEmpty()) {
            unsent.removeFirst().onFailure(ofUnsent, why);
        }
    }
}
