package io.kermes.dataplane.cluster.bus;

import io.kermes.dataplane.cluster.failover.Failover;
import io.kermes.dataplane.cluster.failover.Store;
import io.kermes.dataplane.cluster.state.Node;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.net.Endpoint;
import io.kermes.dataplane.replication.protocol.Follower;
import io.kermes.dataplane.replication.protocol.History;
import io.kermes.dataplane.replication.protocol.Host;
import io.kermes.dataplane.replication.protocol.Mark;
import io.kermes.dataplane.replication.protocol.Replicator;
import io.kermes.dataplane.replication.protocol.SyncRequest;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** A server for the production replication protocol. Its data is a list of writes, each one byte of the stream. */
final class SimulatedStore implements Store {
    private static final long TIMEOUT_MS = 2000;
    private static final int TICKS_A_PING = 5;

    final List<Long> writes = new ArrayList<>();

    private final Simulation world;
    private final SimulatedNode node;
    private final Replicator replicator;
    private final Follower follower;
    private final List<SimulatedSocket<Packet>> replicas = new ArrayList<>();
    private final Deque<Packet> unread = new ArrayDeque<>();
    private SimulatedSocket<Packet> upstream;
    private boolean held;
    private int ticks;

    /** What its files hold. */
    record Saved(List<Long> writes, Mark mark) {
        static final Saved NOTHING = new Saved(List.of(), null);
    }

    private sealed interface Packet {}

    private record Request(List<String> words) implements Packet {}

    private record Line(String text) implements Packet {}

    private record Snapshot(List<Long> writes) implements Packet {}

    private record Changes(List<Long> writes) implements Packet {}

    SimulatedStore(Simulation world, SimulatedNode node) {
        this.world = world;
        this.node = node;
        replicator = new Replicator(new SimulatedHost(), world.random());
        follower = replicator.follower();
    }

    void start(Saved saved) {
        writes.addAll(saved.writes);
        Node primary = node.state.primaryOf(node.state.myself());
        replicator.start(saved.mark, true, primary == null ? null : Failover.addressOf(primary), world.yields);
    }

    void save() {
        History history = replicator.history();
        if (follower.state() != Follower.State.LOADING) {
            node.savedData = new Saved(
                    List.copyOf(writes),
                    history.term() == 0 ? null : new Mark(history.id(), history.offset(), history.term(), 0));
        }
    }

    void write() {
        apply(List.of(world.random().nextLong()));
    }

    boolean isHeld() {
        return held;
    }

    void tick() {
        replicator.tick();
        if (++ticks % TICKS_A_PING == 0) {
            replicas.forEach(replica -> replica.send(new Changes(List.of())));
            if (follower.state() == Follower.State.STREAMING) {
                upstream.send(new Request(List.of("REPLCONF", "ACK")));
            }
        }
    }

    @Override
    public Replicator replicator() {
        return replicator;
    }

    @Override
    public Options options() {
        return world.options;
    }

    @Override
    public void follow(Follower.Primary primary) {
        replicator.follow(primary);
    }

    @Override
    public void followAfresh(Follower.Primary primary) {
        replicator.followAfresh(primary);
    }

    @Override
    public void promote() {
        replicator.lead();
    }

    @Override
    public void lead() {
        replicator.lead();
    }

    @Override
    public void holdWrites(boolean isHeld) {
        held = isHeld;
    }

    @Override
    public int attachedReplicas() {
        return replicas.size();
    }

    @Override
    public void after(long delayMs, Runnable task) {
        node.after(delayMs, task);
    }

    private void apply(List<Long> changes) {
        writes.addAll(changes);
        if (replicator.history().isRecording()) {
            replicator.history().backlog().tail().put(new byte[changes.size()]);
        }
        replicas.forEach(replica -> replica.send(new Changes(changes)));
    }

    private void accept(SimulatedSocket<Packet> socket) {
        SyncRequest request = new SyncRequest();
        socket.onClosed = () -> replicas.remove(socket);
        socket.onMessage = packet -> {
            try {
                answer(socket, request, ((Request) packet).words);
            } catch (CommandError refusal) {
                socket.send(new Line("-" + refusal.text()));
            }
        };
    }

    private void answer(SimulatedSocket<Packet> socket, SyncRequest request, List<String> words) {
        if (words.getLast().equals("ACK")) {
            return;
        }
        if (words.getFirst().equals("REPLCONF")) {
            for (int index = 1; index < words.size(); index += 2) {
                request.set(words.get(index), words.get(index + 1));
            }
            socket.send(new Line("+" + request.status()));
            return;
        }
        long offset = Math.max(Long.parseLong(words.get(2)), 0) - 1;
        Replicator.Sync sync = replicator.admit(request, words.get(1), offset, false);
        socket.send(new Line(replicator.verdict(request, sync)));
        int missed = (int) (replicator.history().offset() - offset);
        socket.send(
                sync == Replicator.Sync.FULL
                        ? new Snapshot(List.copyOf(writes))
                        : new Changes(List.copyOf(writes.subList(writes.size() - missed, writes.size()))));
        replicas.removeIf(earlier -> earlier.remoteIp.equals(socket.remoteIp));
        replicas.add(socket);
    }

    /** Nothing is read during a load. */
    private void read() {
        while (follower.state() != Follower.State.LOADING && !unread.isEmpty()) {
            follower.onHeard();
            switch (unread.removeFirst()) {
                case Line(String text) -> follower.onLine(text);
                case Changes(List<Long> changes) -> apply(changes);
                case Snapshot(List<Long> snapshot) -> load(snapshot);
                case Request request -> throw new AssertionError(request);
            }
        }
    }

    private void load(List<Long> snapshot) {
        follower.onLoading();
        writes.clear();
        node.after(world.delayMs(), () -> {
            writes.addAll(snapshot);
            follower.onLoaded(true);
            read();
        });
    }

    private final class SimulatedHost implements Host {
        @Override
        public long nowMs() {
            return node.nowMs();
        }

        @Override
        public Host.Options options() {
            return new Host.Options(List.of(), "", 6379, 100, node.installationId, node.id.text(), TIMEOUT_MS, 0);
        }

        @Override
        public void log(String message) {
            node.log(message);
        }

        @Override
        public void connect(Endpoint primary) {
            upstream = new SimulatedSocket<>(world, node, primary.host());
            upstream.onClosed = () -> follower.onBroken("the connection was closed");
            upstream.onMessage = packet -> {
                unread.add(packet);
                read();
            };
            upstream.connect(far -> far.host.store.accept(far), follower::onConnected);
        }

        @Override
        public void send(List<String> words) {
            upstream.send(new Request(words));
        }

        @Override
        public void disconnect() {
            upstream.close();
            unread.clear();
        }

        /** Packets say what they are. */
        @Override
        public void receiveSnapshot() {}

        @Override
        public void receiveStream() {}

        @Override
        public void dropReplicas() {
            replicas.forEach(SimulatedSocket::close);
            replicas.clear();
        }

        @Override
        public void roleChanged() {
            node.failover.reviewSoon();
        }
    }
}
