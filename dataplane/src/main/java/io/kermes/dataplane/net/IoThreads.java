package io.kermes.dataplane.net;

import io.netty.channel.Channel;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.util.concurrent.EventExecutor;
import io.netty.util.concurrent.FastThreadLocalThread;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;

/** The threads that read, decrypt, encrypt and write for clients. With none, the data thread does that itself. */
public final class IoThreads {
    private final EventLoopGroup group;
    private final Map<EventExecutor, Mail> mailByThread = new HashMap<>();
    private final List<Mailbag> outgoing = new ArrayList<>();

    /** What passes between one of them and the data thread. */
    record Mail(Mailbag toData, Mailbag toSockets) {}

    public IoThreads(DataLoop loop, int count) {
        if (count == 0) {
            this.group = loop.asGroup();
            return;
        }
        AtomicInteger started = new AtomicInteger();
        ThreadFactory threads = task -> new FastThreadLocalThread(task, "kermes-io-" + started.incrementAndGet());
        this.group =
                new MultiThreadIoEventLoopGroup(count, threads, loop.transport().handlerFactory());
        for (EventExecutor thread : group) {
            Mailbag toSockets = new Mailbag(loop::executeEvenIfBusy, task -> thread.execute(DataLoop.halting(task)));
            mailByThread.put(thread, new Mail(new Mailbag(thread, loop::deliver), toSockets));
            outgoing.add(toSockets);
        }
    }

    /** Where clients' sockets live. */
    EventLoopGroup group() {
        return group;
    }

    /** On the socket's thread. The admission runs on the data thread, before any of the socket's events. */
    void attach(Channel channel, Function<Channel, Receiver> admission) {
        Mail mail = mailByThread.get(channel.eventLoop());
        channel.pipeline().addLast(mail == null ? admission.apply(channel) : new Relay(channel, mail, admission));
    }

    /** On the data thread: lets them start on the replies so far, while it runs further requests. */
    void handOver() {
        for (int index = 0; index < outgoing.size(); index++) {
            outgoing.get(index).send();
        }
    }
}
