package io.kermes.dataplane.cluster.bus;

import io.kermes.dataplane.cluster.state.Address;
import io.kermes.dataplane.cluster.state.Environment;
import io.kermes.dataplane.cluster.state.SlotRange;
import io.kermes.dataplane.cluster.wire.MalformedMessageException;
import io.kermes.dataplane.cluster.wire.MessageReader;
import io.kermes.dataplane.memory.HashSlot;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/** A seeded world of nodes, with one clock, and a network that delays, breaks and is partitioned. */
final class Simulation implements Environment {
    static final long NODE_TIMEOUT_MS = 2000;

    final List<SimulatedNode> nodes = new ArrayList<>();
    /** Hosts in here can't reach the others. */
    final Set<SimulatedNode> isolated = new HashSet<>();

    int maxDelayMs = 5;
    double breakChance;

    private final RandomGenerator random;
    private final PriorityQueue<Event> events =
            new PriorityQueue<>(Comparator.comparingLong(Event::timeMs).thenComparingLong(Event::order));
    private long nowMs = 1_000_000;
    private long order;
    private int hosts;

    Simulation(long seed) {
        random = new SplittableRandom(seed);
    }

    /** A cluster with the slots dealt evenly, all in epoch zero, whose nodes have each met only the one before. */
    static Simulation formed(long seed, int size) {
        Simulation world = new Simulation(seed);
        for (int index = 0; index < size; index++) {
            SimulatedNode node = world.addNode();
            node.state.assignToMyself(slots(index * HashSlot.COUNT / size, (index + 1) * HashSlot.COUNT / size - 1));
            if (index > 0) {
                node.meet(world.nodes.get(index - 1));
            }
        }
        world.run(3 * NODE_TIMEOUT_MS);
        return world;
    }

    static BitSet slots(int first, int last) {
        BitSet slots = new BitSet();
        new SlotRange(first, last).addTo(slots);
        return slots;
    }

    SimulatedNode addNode() {
        SimulatedNode node = new SimulatedNode(this);
        nodes.add(node);
        node.start(newIp());
        return node;
    }

    String newIp() {
        return "host" + ++hosts;
    }

    void after(long delayMs, Runnable action) {
        events.add(new Event(nowMs + delayMs, order++, action));
    }

    long delayMs() {
        return 1L + random.nextInt(maxDelayMs);
    }

    void run(long durationMs) {
        long endMs = nowMs + durationMs;
        while (!events.isEmpty() && events.peek().timeMs() <= endMs) {
            Event event = events.remove();
            nowMs = event.timeMs();
            event.action().run();
        }
        nowMs = endMs;
    }

    boolean canReach(SimulatedNode from, SimulatedNode to) {
        return isolated.contains(from) == isolated.contains(to);
    }

    Network.Wire connect(SimulatedNode from, Address address, Link link) {
        End caller = new End(from, address.ip());
        caller.link = link;
        after(
                delayMs(),
                () -> nodes.stream()
                        .filter(to ->
                                to.isRunning() && to.ip.equals(address.ip()) && canReach(from, to) && caller.isAlive())
                        .findFirst()
                        .ifPresentOrElse(caller::reach, link::close));
        return caller;
    }

    @Override
    public long nowMs() {
        return nowMs;
    }

    @Override
    public RandomGenerator random() {
        return random;
    }

    @Override
    public long nodeTimeoutMs() {
        return NODE_TIMEOUT_MS;
    }

    @Override
    public String installationId() {
        return "";
    }

    @Override
    public void log(String message) {}

    private record Event(long timeMs, long order, Runnable action) {}

    /** One end of a connection. As in TCP, order is kept, and nothing arrives after something is lost. */
    private final class End implements Network.Wire {
        private final SimulatedNode host;
        private final Bus bus;
        private final String remoteIp;
        private Link link;
        private End other;
        private long lastArrivalMs;
        private boolean closed;
        private boolean silent;

        End(SimulatedNode host, String remoteIp) {
            this.host = host;
            this.bus = host.bus;
            this.remoteIp = remoteIp;
        }

        boolean isAlive() {
            return !closed && bus.equals(host.bus);
        }

        void reach(SimulatedNode callee) {
            other = new End(callee, host.ip);
            other.other = this;
            other.link = callee.bus.accept(other);
            link.onConnected();
        }

        @Override
        public void send(byte[] message) {
            silent |= random.nextDouble() < breakChance;
            transmit(() -> {
                try {
                    other.link.onMessage(MessageReader.read(ByteBuffer.wrap(message)));
                } catch (MalformedMessageException e) {
                    throw new AssertionError(e);
                }
            });
        }

        @Override
        public void close() {
            closed = true;
            if (other != null) {
                transmit(other.link::close);
            }
        }

        private void transmit(Runnable arrival) {
            lastArrivalMs = Math.max(lastArrivalMs, nowMs + delayMs());
            after(lastArrivalMs - nowMs, () -> {
                silent |= !canReach(host, other.host);
                if (!silent && other.isAlive()) {
                    arrival.run();
                }
            });
        }

        @Override
        public long queuedBytes() {
            return 0;
        }

        @Override
        public String localIp() {
            return host.ip;
        }

        @Override
        public String remoteIp() {
            return remoteIp;
        }
    }
}
