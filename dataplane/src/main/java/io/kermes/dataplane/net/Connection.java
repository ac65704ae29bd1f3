package io.kermes.dataplane.net;

import io.kermes.dataplane.command.Client;
import io.kermes.dataplane.command.Clients;
import io.kermes.dataplane.command.Link;
import io.kermes.dataplane.command.OutputGuard;
import io.kermes.dataplane.command.OutputLimits;
import io.kermes.dataplane.log.Log;
import io.kermes.dataplane.memory.Buffer;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.resp.Arguments;
import io.kermes.dataplane.resp.ProtocolException;
import io.kermes.dataplane.resp.RequestParser;
import io.netty.channel.Channel;
import io.netty.channel.unix.UnixChannel;
import java.io.IOException;
import java.net.SocketAddress;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One client's socket. It only gathers input and sends output: requests run in the {@link BatchRunner}. */
final class Connection extends Receiver implements Link {
    /** A tapped connection that has to wait stops reading at this much input, and is never closed for it. */
    private static final int MAX_WAITING_INPUT_BYTES = 8 << 20;

    /** A busy connection keeps buffers up to this size between requests. */
    static final int KEPT_BUFFER_BYTES = 1 << 20;

    private final Channel channel;
    private final BatchRunner runner;
    private final InputLimits limits;
    private final OutputGuard outputGuard;
    private final ClientEviction eviction;
    private final NetStats stats;
    private final Buffer input = new Buffer();
    private final RequestParser parser = new RequestParser(input);
    private final Slice requestView = new Slice();
    private final Output output;
    private final ReplyHold hold;
    private final Client client;

    /** Only a connection whose commands are obeyed has one. */
    private final @Nullable RequestTap tap;
    /** What arrives while the input must not move. */
    private @Nullable Buffer heldInput;

    /** When its unsent output was first seen over the soft limit, or 0. */
    private long overSoftLimitSinceMs;

    private @Nullable Runnable inputListener;
    private @Nullable Feeder feeder;
    private boolean inputEnded;
    private boolean inactive;

    /** Where the first request that has not run starts. */
    int consumedBytes;
    /** Whether the runner has it in its queue. */
    boolean queued;

    /** What it adds to the total that {@link ClientEviction} keeps. */
    long countedBytes;

    Connection(
            Channel channel,
            Clients clients,
            BatchRunner runner,
            InputLimits limits,
            ClientEviction eviction,
            NetStats stats,
            @Nullable RequestTap tap) {
        this.eviction = eviction;
        this.outputGuard = clients.outputGuard();
        this.channel = channel;
        this.runner = runner;
        this.limits = limits;
        this.stats = stats;
        this.output = new Output(channel, stats);
        this.tap = tap;
        this.client = clients.connect(this, output.buffer(), tap != null);
        this.hold = new ReplyHold(clients.replyGate(), client, output);
    }

    Client client() {
        return client;
    }

    /** The request that ends here has run. */
    void consumeUpTo(int end) {
        if (tap != null) {
            tap.onRequestRun(client, input.slice(consumedBytes, end - consumedBytes, requestView));
        }
        consumedBytes = end;
    }

    /** See {@link RequestParser#parse}. */
    int parse(int start, Arguments words) throws ProtocolException {
        return parser.parse(start, words, limits.forRequest(client));
    }

    /** Called when every request that can run has run. */
    void settle() {
        if (inactive) {
            input.close();
            output.release();
        } else if (client.isDropped() || client.isClosed()) {
            client.close();
        } else {
            moveOn();
        }
        eviction.recount(this);
    }

    void checkSoftLimit(long nowMs) {
        OutputLimits.Limit limit = outputGuard.limitOf(client);
        if (!limit.isOverSoft(output.unsentBytes())) {
            overSoftLimitSinceMs = 0;
        } else if (overSoftLimitSinceMs == 0) {
            overSoftLimitSinceMs = nowMs;
        } else if (nowMs - overSoftLimitSinceMs >= TimeUnit.SECONDS.toMillis(limit.softSeconds())) {
            outputGuard.drop(client, "its unread output stayed over the soft client-output-buffer-limit");
        }
    }

    private void moveOn() {
        parser.discard(consumedBytes);
        consumedBytes = 0;
        if (input.size() == 0) {
            input.reset(KEPT_BUFFER_BYTES);
        } else if (input.size() > limits.maxBufferedBytes(client)) {
            closeForInputLimit();
        }
        if (tap != null) {
            channel.config().setAutoRead(client.isRunnable() || input.size() < MAX_WAITING_INPUT_BYTES);
        }
        if (!client.isClosed()) {
            flush();
        }
    }

    /** Keeps the input where it is and the connection out of the queue, while others are served amid its request. */
    void pin() {
        heldInput = new Buffer();
        queued = true;
    }

    void unpin() {
        try (Buffer arrived = Objects.requireNonNull(heldInput)) {
            input.put(arrived);
        }
        heldInput = null;
        queued = false;
        wake();
    }

    void freeEmptyBuffers(long keptBytes) {
        if (input.size() == 0
                && output.unsentBytes() == 0
                && input.capacity() + output.buffer().capacity() > keptBytes) {
            input.close();
            output.release();
            eviction.recount(this);
        }
    }

    @Override
    protected @Nullable Buffer destination() {
        return client.isClosing() ? null : heldInput == null ? input : heldInput;
    }

    @Override
    protected void onBytes(int count) {
        stats.countRead(count);
        if (inputListener != null) {
            inputListener.run();
        }
        if (!client.isClosing()) {
            if (heldInput != null && input.size() + heldInput.size() > limits.maxBufferedBytes(client)) {
                closeForInputLimit();
            }
            wake();
        }
    }

    @Override
    protected void onInputEnded() {
        inputEnded = true;
        wake();
    }

    @Override
    protected void onWritable() {
        if (output.unsentBytes() > 0) {
            wake();
        }
    }

    @Override
    protected void onLost(IOException cause) {
        Log.verbose("Lost client " + client.id() + ": " + cause.getMessage());
        close();
    }

    @Override
    protected void onClosed() {
        inactive = true;
        client.close();
        wake();
    }

    @Override
    public SocketAddress remoteAddress() {
        return UnixSocket.addressOr(channel, channel.remoteAddress());
    }

    @Override
    public SocketAddress localAddress() {
        return UnixSocket.addressOr(channel, channel.localAddress());
    }

    @Override
    public int fileDescriptor() {
        return channel instanceof UnixChannel unix ? unix.fd().intValue() : -1;
    }

    @Override
    public boolean usesTls() {
        return Tls.secures(channel);
    }

    @Override
    public Buffer input() {
        return input;
    }

    @Override
    public long unsentBytes() {
        return output.unsentBytes();
    }

    @Override
    public void wake() {
        runner.enqueue(this);
    }

    @Override
    public void close() {
        output.abort();
    }

    @Override
    public boolean sendLine(Slice line) {
        return tap == null && feeder == null && hold.sendLine(line);
    }

    @Override
    public boolean discardHeldReplies() {
        return hold.discard();
    }

    @Override
    public void feedFrom(Feeder source) {
        feeder = source;
        hold.lift();
    }

    @Override
    public void onInput(Runnable listener) {
        inputListener = listener;
    }

    private void flush() {
        do {
            hold.flush();
        } while (feeder != null && output.unsentBytes() == 0 && feeder.feed(output.buffer()));

        if (!outputGuard.limitOf(client).isOverSoft(output.unsentBytes())) {
            overSoftLimitSinceMs = 0;
        }
        if ((client.isClosing() || inputEnded) && output.unsentBytes() == 0) {
            output.finish();
        }
    }

    private void closeForInputLimit() {
        Log.warning("Closed client " + client.id() + ": its unread requests passed client-query-buffer-limit");
        stats.inputLimitDisconnections++;
        client.close();
    }
}
