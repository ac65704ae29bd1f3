package io.kermes.e2e.bench;

import io.kermes.e2e.harness.Io;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import org.HdrHistogram.Histogram;

/** The load generator: a single thread that keeps up to one batch in flight on each of its connections to one server. */
final class Load implements AutoCloseable {
    private static final int LATENCY_DIGITS = 3;
    private static final int FILL_BATCH_BYTES = 8192;

    /** The first fifth of a paced run is not timed: a server that was just thawed has timers to catch up on. */
    private static final int LEAD_IN_DIVISOR = 5;

    private final Selector selector = Io.get(Selector::open);
    private final List<Connection> connections = new ArrayList<>();
    private final Dataset data;
    private final Waiting waiting;

    /** {@code busy} is the elapsed time less the polls that found nothing to do. */
    record Result(long operations, Duration elapsed, Duration busy, Latency latency) {
        double opsPerSecond() {
            return operations * 1e9 / elapsed.toNanos();
        }
    }

    Load(int port, int connectionCount, Dataset data) {
        this(port, connectionCount, data, BatchEnd.NOTHING, Waiting.POLL);
    }

    Load(int port, int connectionCount, Dataset data, BatchEnd end, Waiting waiting) {
        this(port, connectionCount, data, end, waiting, Wire.Plain::new);
    }

    Load(int port, int connectionCount, Dataset data, BatchEnd end, Waiting waiting, Wire.Opener wires) {
        this.data = data;
        this.waiting = waiting;
        while (connections.size() < connectionCount) {
            connections.add(Io.get(() -> new Connection(port, selector, data, end, wires)));
        }
    }

    Dataset data() {
        return data;
    }

    /** Sets every key, in order. */
    void fill() {
        visitEveryKey(Workload.SET);
    }

    /** Gets every key, and fails on a wrong value. */
    void verify() {
        visitEveryKey(Workload.GET);
    }

    Result run(Scenario scenario, Duration duration, long seed) {
        return run(scenario, duration, seed, Long.MAX_VALUE);
    }

    Result run(Scenario scenario, Duration duration, long seed, long maxOperations) {
        return Io.get(new Run(scenario, data.randomKeys(seed), maxOperations, duration.toNanos())::complete);
    }

    @Override
    public void close() {
        connections.forEach(connection -> Io.run(connection::close));
        Io.run(selector::close);
    }

    void visitEveryKey(Operation workload) {
        int depth = Math.ceilDiv(FILL_BATCH_BYTES, workload.maxMessageBytes(data));
        visit(new Scenario(workload, depth), 0, data.keys());
    }

    /** Takes the keys in order. The last batch is a full one too, so it may go past them. */
    Result visit(Scenario scenario, int firstKey, int count) {
        IntSupplier inOrder =
                IntStream.iterate(firstKey, key -> (key + 1) % data.keys()).iterator()::nextInt;
        return Io.get(new Run(scenario, inOrder, count, Long.MAX_VALUE)::complete);
    }

    /**
     * Sends until it reaches either limit, then waits for the batches still in flight. A paced batch that finds no free
     * connection waits for one, and that wait is part of its latency.
     */
    private final class Run implements Consumer<SelectionKey> {
        private final Histogram latencyNanos = new Histogram(Duration.ofHours(1).toNanos(), LATENCY_DIGITS);
        private final Queue<Connection> free = new ArrayDeque<>(connections);
        private final Scenario scenario;
        private final IntSupplier nextKey;
        private final long maxOperations;
        private final long maxNanos;
        private final long leadInNanos;
        private final long startNanos;
        private long operations;

        Run(Scenario scenario, IntSupplier nextKey, long maxOperations, long maxNanos) {
            this.scenario = scenario;
            this.nextKey = nextKey;
            this.maxOperations = maxOperations;
            this.maxNanos = maxNanos;
            leadInNanos = scenario.isPaced() ? maxNanos / LEAD_IN_DIVISOR : 0;
            connections.forEach(connection -> connection.prepare(scenario));
            startNanos = System.nanoTime();
        }

        Result complete() throws IOException {
            long idleNanos = pollUntilAnswered();
            var elapsed = Duration.ofNanos(System.nanoTime() - startNanos);
            return new Result(operations, elapsed, elapsed.minusNanos(idleNanos), Latency.of(latencyNanos));
        }

        private long pollUntilAnswered() throws IOException {
            long idleNanos = 0;
            long activeAtNanos = System.nanoTime();
            long polledAtNanos = activeAtNanos;
            while (free.size() < connections.size() || isWithinLimits(nextDueNanos(polledAtNanos))) {
                boolean sent = sendWhatIsDue(polledAtNanos);
                boolean heard = selector.selectNow(this) > 0;
                long nowNanos = System.nanoTime();
                if (sent || heard) {
                    activeAtNanos = nowNanos;
                } else if (nowNanos - activeAtNanos < Connection.MAX_SILENCE.toNanos()) {
                    waiting.pause(selector);
                    nowNanos = System.nanoTime();
                    idleNanos += nowNanos - polledAtNanos;
                } else {
                    throw silence();
                }
                polledAtNanos = nowNanos;
            }
            return idleNanos;
        }

        @Override
        public void accept(SelectionKey ready) {
            var connection = (Connection) ready.attachment();
            try {
                if (connection.advance()) {
                    long nowNanos = System.nanoTime();
                    if (connection.dueNanos() - startNanos >= leadInNanos) {
                        latencyNanos.recordValue(nowNanos - connection.dueNanos());
                    }
                    free.add(connection);
                    sendWhatIsDue(nowNanos);
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        private boolean sendWhatIsDue(long nowNanos) throws IOException {
            long before = operations;
            long dueNanos = nextDueNanos(nowNanos);
            while (!free.isEmpty() && dueNanos - nowNanos <= 0 && isWithinLimits(dueNanos)) {
                free.remove().sendBatch(nextKey, dueNanos);
                operations += scenario.depth();
                dueNanos = nextDueNanos(nowNanos);
            }
            return operations > before;
        }

        private long nextDueNanos(long nowNanos) {
            return scenario.isPaced() ? startNanos + (long) (operations * 1e9 / scenario.perSecond()) : nowNanos;
        }

        private boolean isWithinLimits(long dueNanos) {
            return operations < maxOperations && dueNanos - startNanos < maxNanos;
        }

        private IOException silence() {
            return connections.stream()
                    .filter(Connection::isWaiting)
                    .findFirst()
                    .orElseThrow()
                    .silence();
        }
    }
}
