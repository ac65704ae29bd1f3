package io.kermes.e2e.server.durability;

import static io.kermes.e2e.server.replication.Replicas.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.e2e.harness.Bytes;
import io.kermes.e2e.harness.Client;
import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.Server;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Connections that add numbers to one set, in pipelines, on whichever server takes them. It records which of them must be
 * there, and which must not.
 */
final class Ledger implements AutoCloseable {
    private static final int CONNECTIONS = 3;
    private static final int DEPTH = 4;
    private static final int MAX_WRITES = 1_000_000;
    private static final int PROGRESS = 50;
    private static final Duration PACE = Duration.ofMillis(5);
    private static final String UNCERTAIN = "UNCERTAIN";
    private static final String CLOSED = "closed";

    private final List<Server> servers;
    private final String key;
    private final AtomicInteger sent = new AtomicInteger();
    private final Set<String> answered = ConcurrentHashMap.newKeySet();
    private final Set<String> refused = ConcurrentHashMap.newKeySet();
    private final Set<String> mishaps = ConcurrentHashMap.newKeySet();
    private final List<CompletableFuture<Void>> connections = new ArrayList<>();
    private volatile boolean stopped;

    /** Returns once writes are being answered. */
    Ledger(List<Server> servers, String key) {
        this.servers = List.copyOf(servers);
        this.key = key;
        while (connections.size() < CONNECTIONS) {
            connections.add(
                    CompletableFuture.runAsync(this::run, Thread.ofPlatform().daemon()::start));
        }
        awaitProgress();
    }

    Ledger(List<Server> servers) {
        this(servers, "ledger");
    }

    void awaitProgress() {
        int before = answered.size();
        eventually()
                .untilAsserted(() -> assertThat(answered.size())
                        .as("writes, after %s", mishaps)
                        .isGreaterThan(before + PROGRESS));
    }

    /** The first word of each error that was met, and "closed" if a connection broke. */
    Set<String> mishaps() {
        return Set.copyOf(mishaps);
    }

    /** Stops writing. The primary must have every write that was answered, and none that was refused. */
    void assertKeptBy(Server primary) {
        stop();
        Reply members = primary.call("SMEMBERS", key);
        Set<String> kept = new HashSet<>(members.texts());
        assertThat(answered.stream().filter(member -> !kept.contains(member)))
                .as("lost, of %d answered writes", answered.size())
                .isEmpty();
        assertThat(refused.stream().filter(kept::contains))
                .as("applied, though refused")
                .isEmpty();
    }

    void stop() {
        close();
        connections.forEach(CompletableFuture::join);
    }

    /** It does not wait, since after a failure a reply may be held for ever. */
    @Override
    public void close() {
        stopped = true;
    }

    private void run() {
        for (int attempt = 0; goesOn(); attempt++) {
            try (Client client = servers.get(attempt % servers.size()).connect()) {
                do {
                    LockSupport.parkNanos(PACE.toNanos());
                } while (goesOn() && writeBatch(client));
            } catch (UncheckedIOException _) {
                mishaps.add(CLOSED);
                LockSupport.parkNanos(PACE.toNanos());
            }
        }
    }

    private boolean goesOn() {
        return !stopped && sent.get() < MAX_WRITES;
    }

    /** Tells whether all of it was taken. */
    private boolean writeBatch(Client client) {
        int first = sent.getAndAdd(DEPTH);
        List<String> members = IntStream.range(first, first + DEPTH)
                .mapToObj(Integer::toString)
                .toList();
        client.sendRaw(members.stream()
                .map(member -> Bytes.asString(Client.encode(List.of("SADD", key, member))))
                .collect(Collectors.joining()));
        for (String member : members) {
            Reply reply = client.read();
            if (!reply.isError()) {
                assertThat(reply).isEqualTo(Reply.integer(1));
                answered.add(member);
                continue;
            }
            String code = reply.text().split(" ", 2)[0];
            mishaps.add(code);
            if (code.equals(UNCERTAIN)) {
                return false;
            }
            refused.add(member);
        }
        return answered.containsAll(members);
    }
}
