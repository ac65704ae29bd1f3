package io.kermes.dataplane.cluster.migration;

import io.kermes.dataplane.cluster.state.Address;
import io.kermes.dataplane.net.DataLoop;
import io.kermes.dataplane.net.NetStats;
import io.kermes.dataplane.net.Output;
import io.kermes.dataplane.resp.RespWriter;
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The source's connection to the target's client port. An error reply breaks it, unless it says that the target has a library already. */
final class TargetLink extends ChannelInboundHandlerAdapter {
    /** Called between requests, never from inside a call to the link, and never once the link is closed. */
    interface Listener {
        void onAnswer(Answer answer);

        void onBroken(String why);

        default void onWritable() {}
    }

    private static final Pattern DECLINED = Pattern.compile("\\+DECLINED (\\d{1,18})");
    private static final Pattern HAS_LIBRARY = Pattern.compile("-ERR Library '.*' already exists");

    private final Site site;
    private final Job job;
    private final ReplyScanner replies = new ReplyScanner();
    private final Deque<Runnable> barriers = new ArrayDeque<>();
    private final Channel channel;
    private final Output output;
    private final RespWriter requests;
    private @Nullable Listener listener;

    TargetLink(Site site, Job job, Address target, Listener listener) {
        this.site = site;
        this.job = job;
        this.listener = listener;
        job.heard();
        channel = site.dialer()
                .connect(
                        target.ip(),
                        target.port(),
                        this,
                        cause -> broken(
                                "Can't connect to the target: " + Objects.toString(cause.getMessage(), "bad address")));
        output = new Output(channel, new NetStats());
        requests = new RespWriter(output.buffer());
        List<String> login = site.login().get();
        if (!login.isEmpty()) {
            send(login);
        }
    }

    void setListener(Listener next) {
        listener = next;
    }

    /** What is written here goes at the next {@link #flush}. */
    RespWriter requests() {
        return requests;
    }

    void send(List<String> words) {
        requests.array(words.size());
        words.forEach(requests::bulk);
        flush();
    }

    /** Runs the action once the target has run, without error, all that was sent before. */
    void afterAllSent(Runnable action) {
        barriers.add(action);
        send(List.of("PING"));
    }

    void flush() {
        if (channel.isActive()) {
            output.flush();
        }
        job.setUnsentBytes(unsentBytes());
    }

    long unsentBytes() {
        return output.unsentBytes();
    }

    long silenceMs() {
        return site.environment().nowMs() - job.heardMs();
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Nothing waits for the socket to close.
    void close() {
        listener = null;
        output.release();
        if (channel.isRegistered()) {
            channel.close();
        }
    }

    @Override
    public void channelActive(ChannelHandlerContext context) {
        later(_ -> flush());
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
        ByteBuf in = (ByteBuf) message;
        try {
            job.heard();
            for (String line = replies.next(in); line != null && listener != null; line = replies.next(in)) {
                read(line);
            }
        } finally {
            in.release();
        }
    }

    @Override
    public void channelWritabilityChanged(ChannelHandlerContext context) {
        if (context.channel().isWritable()) {
            job.heard();
            later(current -> {
                flush();
                current.onWritable();
            });
        }
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
        broken("The connection to the target was lost");
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        if (cause instanceof IOException) {
            broken("The connection to the target was lost: " + cause.getMessage());
        } else {
            DataLoop.halt(cause);
        }
    }

    private void read(String line) {
        switch (line) {
            case "+READY", "+SYNCED", "+TAKEN" -> later(current -> current.onAnswer(Answer.valueOf(line.substring(1))));
            case "+OK" -> {}
            case "+PONG" -> later(_ -> Optional.ofNullable(barriers.poll()).ifPresent(Runnable::run));
            default -> {
                Matcher refusal = DECLINED.matcher(line);
                if (refusal.matches()) {
                    later(current -> {
                        site.state().observeEpoch(Long.parseLong(refusal.group(1)));
                        current.onAnswer(Answer.DECLINED);
                    });
                } else if (line.startsWith("-") && !HAS_LIBRARY.matcher(line).matches()) {
                    broken("The target answered: " + line.substring(1));
                }
            }
        }
    }

    private void broken(String why) {
        later(current -> {
            close();
            current.onBroken(why);
        });
    }

    /** Netty raises some events from inside a write, and any in the middle of a busy script, whose effects come last. */
    private void later(Consumer<Listener> event) {
        site.loop().schedule(() -> Optional.ofNullable(listener).ifPresent(event), 0, TimeUnit.MILLISECONDS);
    }
}
