package io.kermes.dataplane.cluster.bus;

import io.kermes.dataplane.cluster.state.Address;
import io.kermes.dataplane.cluster.state.ClusterState;
import io.kermes.dataplane.cluster.state.Health;
import io.kermes.dataplane.cluster.state.Node;
import io.kermes.dataplane.cluster.state.NodeId;
import io.kermes.dataplane.cluster.state.NodesConf;
import io.kermes.dataplane.cluster.state.StateSaver;

/** The production state machines on a simulated host. Only the text of nodes.conf outlives a crash. */
final class SimulatedNode {
    final NodeId id;
    String ip;
    ClusterState state;
    StateSaver saver;
    Health health;
    Bus bus;

    private final Simulation world;
    private String file;

    SimulatedNode(Simulation world) {
        this.world = world;
        id = NodeId.random(world.random());
        file = NodesConf.format(new ClusterState(id));
    }

    void start(String newIp) {
        ip = newIp;
        state = NodesConf.parse(file);
        saver = new StateSaver(state, (text, onDurable, _) -> write(text, onDurable), world);
        health = new Health(state, world);
        bus = new Bus(state, saver, health, (address, link) -> world.connect(this, address, link), world);
        bus.membership().announce(new Address("", 6379, 16379));
        tick();
    }

    void crash() {
        bus = null;
    }

    boolean isRunning() {
        return bus != null;
    }

    void meet(SimulatedNode other) {
        bus.membership().meet(new Address(other.ip, 6379, 16379));
    }

    Node viewOf(SimulatedNode other) {
        return state.node(other.id);
    }

    /** Runs the action later, unless this process has ended by then. */
    void after(long delayMs, Runnable action) {
        Bus process = bus;
        world.after(delayMs, () -> {
            if (process != null && process.equals(bus)) {
                action.run();
            }
        });
    }

    private void tick() {
        bus.tick();
        after(Bus.TICK_MS, this::tick);
    }

    private void write(String text, Runnable onDurable) {
        after(world.delayMs(), () -> {
            file = text;
            after(world.delayMs(), onDurable);
        });
    }
}
