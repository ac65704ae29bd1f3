package io.kermes.e2e.server.persistence;

import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.e2e.harness.Client;
import io.kermes.e2e.harness.Server;
import java.io.ByteArrayOutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.random.RandomGenerator;
import java.util.stream.LongStream;

/** Connections that pipeline {@link Step}s until the server dies, and note which were acknowledged. */
final class Writers {
    /** A connection's steps have consecutive numbers, from a multiple of this. */
    static final int MAX_STEPS = 4096;

    private static final int CONNECTIONS = 4;
    private static final int MAX_PIPELINED_STEPS = 32;

    private final NavigableMap<Integer, Step> acknowledged = new ConcurrentSkipListMap<>();
    private final Semaphore progress = new Semaphore(0);
    private final List<CompletableFuture<Void>> connections = new ArrayList<>();

    Writers(Server server, RandomGenerator random) {
        for (int index = 0; index < CONNECTIONS; index++) {
            Client client = server.connect();
            long firstId = random.nextLong(1L << 40) * MAX_STEPS;
            int depth = 1 + random.nextInt(MAX_PIPELINED_STEPS);
            connections.add(
                    CompletableFuture.runAsync(() -> write(client, firstId, depth), Thread.ofPlatform()::start));
        }
    }

    /** Waits for so many more to be acknowledged than have been waited for. */
    void awaitSteps(int count) throws InterruptedException {
        assertThat(progress.tryAcquire(count, 1, TimeUnit.MINUTES))
                .as("progress of %s", connections)
                .isTrue();
    }

    /** How much of the journal is needed to hold every step that has been acknowledged so far. */
    int acknowledgedLength() {
        return acknowledged.isEmpty() ? 0 : acknowledged.lastKey() + 1;
    }

    /** After the server has died: the acknowledged steps, by their index in the journal. */
    NavigableMap<Integer, Step> awaitEnd() {
        connections.forEach(CompletableFuture::join);
        return acknowledged;
    }

    private void write(Client client, long firstId, int depth) {
        try (client) {
            for (long id = firstId; id + depth <= firstId + MAX_STEPS; id += depth) {
                List<Step> steps =
                        LongStream.range(id, id + depth).mapToObj(Step::new).toList();
                ByteArrayOutputStream requests = new ByteArrayOutputStream();
                steps.forEach(step -> step.requests().forEach(request -> requests.writeBytes(Client.encode(request))));
                client.sendRaw(requests.toByteArray());
                for (Step step : steps) {
                    acknowledged.put(step.readIndex(client), step);
                    progress.release();
                }
            }
        } catch (UncheckedIOException _) {
            // The server was killed.
        }
    }
}
