package io.kermes.dataplane.cluster;

import io.kermes.dataplane.cluster.bus.Bus;
import io.kermes.dataplane.cluster.wire.Body;
import io.kermes.dataplane.cluster.wire.MessageType;
import io.kermes.dataplane.command.ChannelKind;
import io.kermes.dataplane.command.Clients;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Scheduler;
import io.kermes.dataplane.command.pubsub.Broker;
import io.kermes.dataplane.command.pubsub.Relay;
import io.kermes.dataplane.memory.Scratch;
import io.kermes.dataplane.memory.Slice;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;

/** Carries published messages between this node's broker and the bus. */
final class BusRelay implements Relay {
    private static final long RETRY_MS = 1;

    private final Bus bus;
    private final Broker broker;
    private final Clients clients;
    private final Scheduler scheduler;
    private final Scratch received = new Scratch();
    private boolean retryDue;

    BusRelay(Bus bus, Broker broker, Clients clients, Scheduler scheduler) {
        this.bus = bus;
        this.broker = broker;
        this.clients = clients;
        this.scheduler = scheduler;
    }

    @Override
    public boolean admit() {
        boolean congested = bus.isCongested();
        if (congested && !retryDue) {
            retryDue = true;
            scheduler.after(RETRY_MS, () -> {
                retryDue = false;
                clients.retryPostponed();
            });
        }
        return !congested;
    }

    @Override
    public void send(ChannelKind kind, Slice channel, Slice message) {
        MessageType type = kind == ChannelKind.SHARD ? MessageType.PUBLISH_SHARD : MessageType.PUBLISH;
        if ((long) channel.length() + message.length() > Body.Publish.MAX_BYTES) {
            throw CommandError.of(
                    "in a cluster, a channel and its message may have at most " + Body.Publish.MAX_BYTES + " bytes");
        }
        bus.publish(new Body.Publish(
                type, channel.asSegment().asByteBuffer(), message.asSegment().asByteBuffer()));
    }

    void receive(Body.Publish published) {
        ChannelKind kind = published.type() == MessageType.PUBLISH_SHARD ? ChannelKind.SHARD : ChannelKind.PLAIN;
        broker.publish(kind, copyOf(published.channel()), copyOf(published.message()));
        received.reset();
    }

    private Slice copyOf(ByteBuffer bytes) {
        Slice copy = received.allocate(bytes.remaining());
        copy.asSegment().copyFrom(MemorySegment.ofBuffer(bytes));
        return copy;
    }
}
