package io.kermes.dataplane.net;

import io.kermes.dataplane.command.Dispatcher;
import io.kermes.dataplane.keyspace.Keyspace;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs what has arrived on all connections, a {@link Batch} at a time, and flushes each connection once. */
final class BatchRunner {
    private final DataLoop loop;
    private final IoThreads threads;
    private final ClientEviction eviction;
    private final Runnable runTask = this::run;
    private final Deque<Connection> ready = new ArrayDeque<>();
    private final List<Connection> drained = new ArrayList<>();
    private final Batch batch;
    /** For the requests that are served in the middle of a busy one. */
    private final Batch innerBatch;

    private @Nullable Connection busy;
    private boolean scheduled;

    BatchRunner(DataLoop loop, IoThreads threads, Dispatcher dispatcher, Keyspace keyspace, ClientEviction eviction) {
        this.eviction = eviction;
        this.loop = loop;
        this.threads = threads;
        this.batch = new Batch(dispatcher, keyspace);
        this.innerBatch = new Batch(dispatcher, keyspace);
    }

    /** The run starts once the loop has read every socket that has input. */
    void enqueue(Connection connection) {
        if (!connection.queued) {
            connection.queued = true;
            ready.addLast(connection);
        }
        if (!scheduled) {
            scheduled = true;
            loop.execute(runTask);
        }
    }

    /** From within a request: gives every other connection one turn. */
    void serveOthers() {
        if (busy == null) {
            Connection connection = batch.stopAfterCurrent();
            drained.forEach(this::enqueue);
            drained.clear();
            ready.remove(connection);
            connection.pin();
            busy = connection;
        }
        loop.turnSocketsOnly();
        while (!ready.isEmpty()) {
            runOne(innerBatch);
        }
    }

    private void run() {
        while (!ready.isEmpty()) {
            runOne(batch);
            if (busy != null) {
                busy.unpin();
                busy = null;
            }
        }
        scheduled = false;
    }

    private void runOne(Batch filled) {
        while (!ready.isEmpty() && filled.takeRequests(ready.getFirst())) {
            Connection connection = ready.removeFirst();
            connection.queued = false;
            drained.add(connection);
        }
        filled.run();
        for (int i = 0; i < drained.size(); i++) {
            drained.get(i).settle();
        }
        drained.clear();
        threads.handOver();
        eviction.enforce();
    }
}
