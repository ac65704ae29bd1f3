package io.kermes.dataplane.sentinel.protocol;

import io.kermes.dataplane.net.Endpoint;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/** Simulated time, and a network of ordered connections that are delayed, cut and lost. */
final class World {
    final SplittableRandom random;
    final Map<Endpoint, Machine> machines = new LinkedHashMap<>();
    final Set<Machine> cutOff = new HashSet<>();
    final List<String> trace = new ArrayList<>();
    long nowMs = 1_000_000;
    int maxDelayMs = 3;
    double lossRate;

    private final PriorityQueue<Event> events = new PriorityQueue<>();
    private long sequence;

    private record Event(long atMs, long sequence, Runnable task) implements Comparable<Event> {
        @Override
        public int compareTo(Event other) {
            return atMs == other.atMs ? Long.compare(sequence, other.sequence) : Long.compare(atMs, other.atMs);
        }
    }

    abstract static class Machine {
        final World world;
        final Endpoint endpoint;
        final Set<Connection> connections = new LinkedHashSet<>();
        boolean alive = true;

        Machine(World world) {
            this.world = world;
            this.endpoint = new Endpoint("10.0.0." + (world.machines.size() + 1), 6379);
            world.machines.put(endpoint, this);
        }

        abstract void serve(Connection from, List<String> words, Consumer<Reply> answer);

        abstract void boot();

        void crash() {
            alive = false;
            List.copyOf(connections).forEach(Connection::reset);
        }

        void restart() {
            crash();
            alive = true;
            boot();
        }
    }

    /** Like TCP it never skips: once anything is lost, nothing more arrives. */
    final class Connection implements Wire {
        boolean subscribed;

        private final Machine client;
        private final Machine server;
        private final Wire.Listener listener;
        private final Deque<List<String>> requests = new ArrayDeque<>();
        private boolean closed;
        private boolean silent;
        private long lastMs;

        Connection(Machine client, Endpoint to, Wire.Listener listener) {
            this.client = client;
            this.server = machines.get(to);
            this.listener = listener;
            server.connections.add(this);
            if (server.alive) {
                toClient(() -> listener.connected(to.host(), client.endpoint.host()));
            } else {
                reset();
            }
        }

        @Override
        public void send(List<String> words) {
            carry(() -> {
                requests.add(words);
                if (requests.size() == 1) {
                    serveNext();
                }
            });
        }

        @Override
        public void close() {
            closed = true;
            carry(() -> server.connections.remove(this));
        }

        void push(Reply reply) {
            toClient(() -> listener.received(reply));
        }

        void reset() {
            server.connections.remove(this);
            toClient(listener::lost);
        }

        private void serveNext() {
            if (!requests.isEmpty() && server.connections.contains(this)) {
                server.serve(this, requests.getFirst(), reply -> {
                    push(reply);
                    requests.removeFirst();
                    serveNext();
                });
            }
        }

        private void toClient(Runnable news) {
            carry(() -> {
                if (!closed) {
                    news.run();
                }
            });
        }

        private void carry(Runnable arrival) {
            silent |= !reaches(client, server) || (lossRate > 0 && random.nextDouble() < lossRate);
            if (!silent) {
                lastMs = Math.max(lastMs, nowMs + 1 + random.nextInt(maxDelayMs));
                after(lastMs - nowMs, arrival);
            }
        }
    }

    World(long seed) {
        random = new SplittableRandom(seed);
    }

    boolean reaches(Machine one, Machine other) {
        return cutOff.isEmpty() || cutOff.contains(one) == cutOff.contains(other);
    }

    void after(long delayMs, Runnable task) {
        events.add(new Event(nowMs + delayMs, sequence++, task));
    }

    void runFor(long durationMs) {
        long endMs = nowMs + durationMs;
        while (!events.isEmpty() && events.peek().atMs <= endMs) {
            Event event = events.remove();
            nowMs = event.atMs;
            event.task.run();
        }
        nowMs = endMs;
    }

    void record(Machine machine, String what) {
        trace.add(nowMs + " " + machine.endpoint.host() + " " + what);
    }
}
