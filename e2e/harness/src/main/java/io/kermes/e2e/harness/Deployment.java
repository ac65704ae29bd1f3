package io.kermes.e2e.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.awaitility.core.ConditionFactory;

/**
 * Servers that fail over by themselves. It follows one primary and its replica, which swap roles again and again: end
 * the primary or have it hand over, then call {@link #awaitPromotion()} and {@link #heal()}.
 */
public abstract sealed class Deployment implements AutoCloseable permits ClusterDeployment, SentinelDeployment {
    /** A hash tag of keys that belong to {@link #primary()}. */
    public static final String TAG = "{b}";

    private static final Duration POLL_INTERVAL = Duration.ofMillis(50);
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    /** The primary and the replica come first. */
    private final List<Server> servers = new ArrayList<>();

    public Server primary() {
        return servers.get(0);
    }

    public Server replica() {
        return servers.get(1);
    }

    /** Starts the servers, and returns once they could fail over. */
    public abstract void form();

    /** The servers whose addresses clients are given. */
    public abstract List<Server> seeds();

    /** Whether a client that asked now could be told that the replica has become the primary. */
    public abstract boolean announcesPromotion();

    /** Asks for a planned handover to the replica. */
    public abstract Reply handOver();

    /** Waits for the replica to take over, and calls it the primary from then on. */
    public void awaitPromotion() {
        eventually().until(this::announcesPromotion);
        Collections.swap(servers, 0, 1);
    }

    /** Starts the former primary if it has ended, and waits until the servers could fail over again. */
    public void heal() {
        if (!replica().isRunning()) {
            replica().restart();
            rejoin();
        }
        awaitHealth();
    }

    /** Waits for the replica to have all that the primary has now. */
    public void awaitReplication() {
        long offset = Long.parseLong(replication(primary(), "master_repl_offset"));
        eventually().until(() -> Long.parseLong(replication(replica(), "master_repl_offset")) >= offset);
    }

    @Override
    public void close() {
        assertThat(servers).allSatisfy(Server::close);
    }

    /** Does what the restarted replica needs to find its primary. */
    abstract void rejoin();

    /** Fails unless all who vote know the present roles, and suspect nobody. */
    abstract void assertAgreement();

    final Server start(Launch launch) {
        servers.add(launch.start());
        return servers.getLast();
    }

    final Server startNode(Launch launch) {
        return start(launch.with("repl-diskless-sync-delay", 0));
    }

    final void awaitHealth() {
        awaitLink(replica());
        eventually().untilAsserted(this::assertAgreement);
    }

    static void awaitLink(Server replica) {
        eventually()
                .untilAsserted(() ->
                        assertThat(replication(replica, "master_link_status")).isEqualTo("up"));
    }

    /** A server that changes its role may close the connection that is asking. */
    static ConditionFactory eventually() {
        return await().pollInSameThread()
                .dontCatchUncaughtExceptions()
                .ignoreException(UncheckedIOException.class)
                .pollInterval(POLL_INTERVAL)
                .atMost(PATIENCE);
    }

    static String replication(Server server, String field) {
        try (Client client = server.connect()) {
            return client.fields("INFO", "replication").getOrDefault(field, "");
        }
    }
}
