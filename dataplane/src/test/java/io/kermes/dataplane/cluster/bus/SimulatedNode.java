package io.kermes.dataplane.cluster.bus;

import io.kermes.dataplane.cluster.failover.Failover;
import io.kermes.dataplane.cluster.failover.Seat;
import io.kermes.dataplane.cluster.failover.Voter;
import io.kermes.dataplane.cluster.state.Address;
import io.kermes.dataplane.cluster.state.Claim;
import io.kermes.dataplane.cluster.state.ClusterState;
import io.kermes.dataplane.cluster.state.Environment;
import io.kermes.dataplane.cluster.state.Health;
import io.kermes.dataplane.cluster.state.Node;
import io.kermes.dataplane.cluster.state.NodeId;
import io.kermes.dataplane.cluster.state.NodesConf;
import io.kermes.dataplane.cluster.state.StateSaver;
import io.kermes.dataplane.cluster.wire.MalformedMessageException;
import io.kermes.dataplane.cluster.wire.MessageReader;
import io.kermes.dataplane.replication.protocol.Follower;
import io.kermes.dataplane.replication.quorum.Admission;
import io.kermes.dataplane.replication.quorum.Pledge;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.random.RandomGenerator;

/** The production state machines on a simulated host, which has a clock of its own. Only its files outlive a crash. */
final class SimulatedNode implements Environment {
    final NodeId id;
    String ip;
    String file;
    SimulatedStore.Saved savedData = SimulatedStore.Saved.NOTHING;
    Pledge pledge;
    String seat = "0";
    List<String> seats = List.of();
    String installationId = "";

    ClusterState state;
    StateSaver saver;
    Health health;
    Bus bus;
    SimulatedStore store;
    Failover failover;

    private final Simulation world;
    private final Deque<Runnable> due = new ArrayDeque<>();
    private int life;
    private boolean running;
    private boolean paused;
    private long clockSetMs;
    private long clockAheadMs;
    private double clockDrift;

    SimulatedNode(Simulation world) {
        this.world = world;
        id = NodeId.random(world.random());
        ip = world.newIp();
        file = NodesConf.format(new ClusterState(id));
    }

    void start(String newIp) {
        ip = newIp;
        running = true;
        store = new SimulatedStore(world, this);
        store.start(savedData, world.isClustered ? joinCluster() : null);
        world.onStart.accept(this);
        tick();
    }

    /** Returns its primary, if it has one. */
    private Follower.Primary joinCluster() {
        state = NodesConf.parse(file);
        saver = new StateSaver(state, (text, onDurable, _) -> write(text, onDurable), this);
        health = new Health(state, this);
        bus = new Bus(state, saver, health, this::connect, this);
        bus.membership().announce(address().withIp(""));
        bus.addObserver(new Voter(state, saver, bus.courier(), this));
        failover = new Failover(new Seat(state, saver, health, bus.courier(), this, store));
        bus.addObserver(failover);
        store.replicator().quorum().leader().onOffice(failover::onOffice);
        Node primary = state.primaryOf(state.myself());
        return primary == null ? null : Failover.addressOf(primary);
    }

    void crash() {
        life++;
        running = false;
        paused = false;
        due.clear();
        store.replicator().close();
    }

    /** Stops the process for a while. Its clock goes on, and what is sent to it waits. */
    void pause(long durationMs) {
        int pausedLife = life;
        paused = true;
        world.after(durationMs, () -> {
            if (life == pausedLife) {
                paused = false;
                runDue();
            }
        });
    }

    /** Makes the clock jump ahead, and then gain or lose this much in each millisecond. */
    void skewClock(long jumpMs, double drift) {
        clockAheadMs = nowMs() + jumpMs - world.nowMs();
        clockSetMs = world.nowMs();
        clockDrift = drift;
    }

    /** Changes whenever the process ends. */
    int life() {
        return life;
    }

    boolean isRunning() {
        return running;
    }

    /** Whether the router would let a write through. */
    boolean takesWrites() {
        return isAwake()
                && !store.replicator().isReplica()
                && !store.isHeld()
                && (!world.isClustered || (health.isOk() && state.myself().isVoter()))
                && (!world.isReplicated || store.replicator().quorum().admission() == Admission.RUN);
    }

    boolean isAwake() {
        return running && !paused;
    }

    Address address() {
        return new Address(ip, 6379, 16379);
    }

    void meet(SimulatedNode other) {
        bus.membership().meet(other.address());
    }

    Node viewOf(SimulatedNode other) {
        return state.node(other.id);
    }

    /** Runs the action later, unless this process has ended by then. */
    void after(long delayMs, Runnable action) {
        int intendedLife = life;
        if (isRunning()) {
            world.after(delayMs, () -> {
                if (life == intendedLife) {
                    due.add(action);
                    runDue();
                }
            });
        }
    }

    @Override
    public long nowMs() {
        return world.nowMs() + clockAheadMs + (long) (clockDrift * (double) (world.nowMs() - clockSetMs));
    }

    @Override
    public RandomGenerator random() {
        return world.random();
    }

    @Override
    public long nodeTimeoutMs() {
        return world.nodeTimeoutMs;
    }

    @Override
    public String installationId() {
        return installationId;
    }

    @Override
    public void log(String message) {
        if (Schedule.REPLAYED_SEED != null) {
            System.out.println(world.nowMs() + " " + this + ": " + message);
        }
    }

    @Override
    public String toString() {
        return id.text().substring(0, 6) + "@" + ip;
    }

    private void runDue() {
        while (!paused && !due.isEmpty()) {
            due.removeFirst().run();
        }
    }

    private void tick() {
        store.tick();
        if (world.isClustered) {
            bus.tick();
        }
        after(Bus.TICK_MS, this::tick);
    }

    private void write(String text, Runnable onDurable) {
        Claim claim = state.slots().claimOf(state.myself(), state.myself().configEpoch());
        after(world.delayMs(), () -> {
            file = text;
            world.noteSaved(this, claim);
            after(world.delayMs(), onDurable);
        });
    }

    private Network.Wire connect(Address address, Link link) {
        SimulatedSocket<byte[]> socket = new SimulatedSocket<>(world, this, address.ip());
        attach(socket, link);
        socket.connect(far -> attach(far, far.host.bus.accept(new BusWire(far))), link::onConnected);
        return new BusWire(socket);
    }

    private static void attach(SimulatedSocket<byte[]> socket, Link link) {
        socket.onClosed = link::close;
        socket.onMessage = bytes -> {
            try {
                link.onMessage(MessageReader.read(ByteBuffer.wrap(bytes)));
            } catch (MalformedMessageException e) {
                throw new AssertionError(e);
            }
        };
    }

    private record BusWire(SimulatedSocket<byte[]> socket) implements Network.Wire {
        @Override
        public void send(byte[] message) {
            Simulation world = socket.host.world;
            world.traffic = world.traffic.plus(message);
            socket.send(message);
        }

        @Override
        public void close() {
            socket.close();
        }

        @Override
        public long queuedBytes() {
            return 0;
        }

        @Override
        public String localIp() {
            return socket.host.ip;
        }

        @Override
        public String remoteIp() {
            return socket.remoteIp;
        }
    }
}
