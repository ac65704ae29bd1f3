package io.kermes.e2e.server.sentinel;

import io.kermes.e2e.harness.Client;
import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.Server;
import io.kermes.e2e.server.replication.Replicas;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;

/** Writes without pause to whichever node a sentinel names, and remembers what was acknowledged. */
final class SentinelWriter implements AutoCloseable {
    static final String KEY = "written";

    private static final int MAX_WRITES = 1_000_000;
    private static final Duration RETRY_PAUSE = Duration.ofMillis(5);

    private final Queue<String> acknowledged = new ConcurrentLinkedQueue<>();
    private final ReentrantLock turn = new ReentrantLock(true);
    private final Server sentinel;
    private final Thread thread;
    private volatile boolean stopped;
    private int attempts;

    SentinelWriter(Server sentinel) {
        this.sentinel = sentinel;
        this.thread = Thread.ofPlatform().daemon().start(this::run);
    }

    void awaitProgress() {
        int before = acknowledged.size();
        Replicas.eventually().until(() -> acknowledged.size() > before + 100);
    }

    void whilePaused(Runnable task) {
        turn.lock();
        try {
            task.run();
        } finally {
            turn.unlock();
        }
    }

    List<String> stop() throws InterruptedException {
        close();
        thread.join();
        return List.copyOf(acknowledged);
    }

    @Override
    public void close() {
        stopped = true;
    }

    private void run() {
        while (goesOn()) {
            try (Client client = Client.connect(Deployment.primaryPort(sentinel))) {
                while (goesOn()) {
                    whilePaused(() -> write(client));
                }
            } catch (UncheckedIOException _) {
                LockSupport.parkNanos(RETRY_PAUSE.toNanos());
            }
        }
    }

    private boolean goesOn() {
        return !stopped && attempts < MAX_WRITES;
    }

    private void write(Client client) {
        String member = Integer.toString(attempts++);
        Reply reply = client.call("SADD", KEY, member);
        if (reply.isError()) {
            throw new UncheckedIOException(new IOException(reply.text()));
        }
        acknowledged.add(member);
    }
}
