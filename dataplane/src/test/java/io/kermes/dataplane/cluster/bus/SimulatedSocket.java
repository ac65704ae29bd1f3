package io.kermes.dataplane.cluster.bus;

import java.util.function.Consumer;

/** One end of a connection. As in TCP, order is kept, and nothing arrives after something is lost. */
final class SimulatedSocket<M> {
    final SimulatedNode host;
    final String remoteIp;
    Consumer<M> onMessage;
    Runnable onClosed;

    private final Simulation world;
    private final int life;
    private SimulatedSocket<M> other;
    private long lastArrivalMs;
    private boolean closed;
    private boolean silent;

    SimulatedSocket(Simulation world, SimulatedNode host, String remoteIp) {
        this.world = world;
        this.host = host;
        this.life = host.life();
        this.remoteIp = remoteIp;
    }

    /** @param accept is given the far end */
    void connect(Consumer<SimulatedSocket<M>> accept, Runnable onConnected) {
        later(
                world.delayMs(),
                () -> world.nodes.stream()
                        .filter(to -> to.isRunning() && to.ip.equals(remoteIp) && world.canReach(host, to))
                        .findFirst()
                        .ifPresentOrElse(
                                callee -> {
                                    other = new SimulatedSocket<>(world, callee, host.ip);
                                    other.other = this;
                                    callee.after(0, () -> accept.accept(other));
                                    onConnected.run();
                                },
                                onClosed));
    }

    void send(M message) {
        silent |= world.random().nextDouble() < world.breakChance;
        transmit(() -> other.onMessage.accept(message));
    }

    void close() {
        if (!closed && other != null) {
            transmit(() -> other.onClosed.run());
        }
        closed = true;
    }

    private void transmit(Runnable arrival) {
        lastArrivalMs = Math.max(lastArrivalMs, world.nowMs() + world.delayMs());
        world.after(lastArrivalMs - world.nowMs(), () -> {
            silent |= !world.canReach(host, other.host);
            if (silent) {
                return;
            }
            if (other.life == other.host.life()) {
                other.later(0, arrival);
            } else {
                // The host knows nothing of the connection, and resets it.
                later(world.delayMs(), onClosed);
            }
        });
    }

    private void later(long delayMs, Runnable action) {
        host.after(delayMs, () -> {
            if (!closed && life == host.life()) {
                action.run();
            }
        });
    }
}
