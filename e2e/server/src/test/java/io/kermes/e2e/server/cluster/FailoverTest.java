package io.kermes.e2e.server.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.e2e.harness.Client;
import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.Server;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** One shard of two nodes, which needs no majority but its own primary. */
class FailoverTest {
    @AutoClose
    private final LocalCluster cluster = new LocalCluster();

    private Server primary;
    private Server replica;

    private void startShard(Supplier<Launch> launch) {
        primary = cluster.start(launch.get());
        cluster.form();
        primary.call("SET", "key", "value");
        replica = cluster.addReplica(launch.get(), primary);
    }

    private static Launch safer() {
        return Launch.kermes().with("yield-to-replicas", "yes").with("handover-on-sigterm", "yes");
    }

    @Test
    void plannedHandoversUnderLoadLoseNoAcknowledgedWrite() {
        startShard(FailoverTest::safer);
        try (Counter counter = new Counter(primary)) {
            counter.awaitProgress();
            assertThat(replica.call("CLUSTER", "FAILOVER")).isEqualTo(Reply.OK);
            LocalCluster.awaitFollowing(primary, replica);
            counter.awaitProgress();
            assertThat(primary.call("CLUSTER", "FAILOVER")).isEqualTo(Reply.OK);
            LocalCluster.awaitFollowing(replica, primary);
            counter.awaitProgress();
        }
        assertThat(replica.log()).as("only the first sync is full").containsOnlyOnce("after a full sync");

        long last = primary.call("INCR", Counter.KEY).asLong();
        assertThat(primary.stop()).isZero();
        assertThat(replica.call("INCR", Counter.KEY).asLong()).isEqualTo(last + 1);
    }

    @Test
    @Tag("compat")
    void replicaServesReadersThatAskAndShardChannels() {
        startShard(Launch::kermes);
        Reply moved = Reply.error("MOVED 12539 " + primary.address());
        try (Client client = replica.connect()) {
            assertThat(client.call("GET", "key")).isEqualTo(moved);
            client.call("READONLY");
            assertThat(client.call("GET", "key").text()).isEqualTo("value");
            assertThat(client.call("DEL", "key")).isEqualTo(moved);
            client.call("READWRITE");
            assertThat(client.call("GET", "key")).isEqualTo(moved);

            client.call("SSUBSCRIBE", "news");
            primary.call("SPUBLISH", "news", "extra");
            assertThat(client.read().items().getLast().text()).isEqualTo("extra");
        }
        String primaryId = LocalCluster.id(primary);
        assertThat(primary.call("CLUSTER", "REPLICAS", primaryId).items())
                .singleElement()
                .satisfies(line -> assertThat(line.text()).contains(" slave " + primaryId));
        assertThat(replica.call("CLUSTER", "MYSHARDID")).isEqualTo(primary.call("CLUSTER", "MYSHARDID"));
        assertThat(replica.call("CLUSTER", "FORGET", primaryId).text()).contains("Can't forget my master");
        assertThat(primary.call("CLUSTER", "REPLICATE", LocalCluster.id(replica))
                        .text())
                .contains("not a replica");
        assertThat(primary.call("CLUSTER", "RESET").text()).contains("containing keys");

        replica.restart();
        LocalCluster.awaitFollowing(replica, primary);
        String replicaId = LocalCluster.id(replica);
        assertThat(replica.call("CLUSTER", "RESET", "HARD")).isEqualTo(Reply.OK);
        assertThat(replica.call("DBSIZE").asLong()).isZero();
        assertThat(replica.call("CLUSTER", "NODES").text())
                .hasLineCount(1)
                .contains("myself,master")
                .doesNotContain(replicaId);
    }

    @Test
    @Tag("compat")
    void connectionsHeldThroughAHandoverAreSentToTheNewPrimary() {
        startShard(Launch::kermes);
        try (Client idle = primary.connect();
                Client blocked = primary.connect()) {
            blocked.send("BLPOP", "{key}list", 0);
            LocalCluster.eventually()
                    .until(() -> primary.call("INFO", "clients").text().contains("blocked_clients:1"));
            replica.call("CLUSTER", "FAILOVER");
            LocalCluster.awaitFollowing(primary, replica);

            assertThat(blocked.read().text()).matches("(MOVED|UNBLOCKED) .*");
            assertThat(idle.call("SET", "key", 1)).isEqualTo(Reply.error("MOVED 12539 " + replica.address()));
        }
    }

    @Test
    @Tag("compat")
    void primaryThatRestartsEmptyYieldsWithoutWaitingToBeFailed() {
        startShard(FailoverTest::safer);
        replica.call("CONFIG", "SET", "cluster-node-timeout", 3_600_000);

        primary.restart();

        assertThat(primary.call("GET", "key").text()).matches("(CLUSTERDOWN|MOVED) .*");
        LocalCluster.awaitFollowing(primary, replica);
        assertThat(replica.call("GET", "key").text()).isEqualTo("value");
        assertThat(primary.call("DBSIZE").asLong()).isOne();
    }

    @Test
    @Tag("compat")
    void newNodeAtThePrimarysAddressWipesNobody() throws IOException {
        startShard(Launch::kermes);
        primary.kill();
        Files.delete(primary.folder().resolve("nodes.conf"));
        primary.restart();
        LocalCluster.eventually()
                .until(() -> replica.call("CLUSTER", "NODES").text().contains("noaddr"));

        assertThat(replica.call("CLUSTER", "FAILOVER", "TAKEOVER")).isEqualTo(Reply.OK);
        assertThat(replica.call("GET", "key").text()).isEqualTo("value");
    }

    @Test
    @Tag("compat")
    void nodeOfAnotherInstallationIsNeitherFollowedNorMergedIn() {
        startShard(() -> Launch.kermes().with("installation-id", "ours"));
        Server foreign = cluster.start(Launch.kermes().with("installation-id", "theirs"));
        Server redis = cluster.start(Launch.redis());

        foreign.call("CLUSTER", "MEET", Server.HOST, primary.port());
        redis.call("CLUSTER", "MEET", Server.HOST, replica.port());
        primary.call("CLUSTER", "MEET", Server.HOST, foreign.port());

        LocalCluster.eventually().untilAsserted(() -> {
            assertThat(List.of(primary, replica, foreign))
                    .allMatch(node -> node.log().contains("of another installation"));
            assertThat(Stream.of(primary, replica, foreign, redis)
                            .map(node -> LocalCluster.info(node, "cluster_known_nodes")))
                    .containsExactly("2", "2", "1", "1");
        });
    }

    /** Increments a key without pause, and fails if a reply shows that an earlier increment was lost. */
    private static final class Counter implements AutoCloseable {
        static final String KEY = "counter";

        private final AtomicLong count = new AtomicLong();
        private final CompletableFuture<Void> run;
        private volatile boolean stopped;

        Counter(Server first) {
            run = CompletableFuture.runAsync(() -> {
                try (RedirectedClient client = new RedirectedClient(first)) {
                    while (!stopped) {
                        assertThat(client.call("INCR", KEY).asLong()).isEqualTo(count.incrementAndGet());
                    }
                }
            });
        }

        void awaitProgress() {
            long goal = count.get() + 200;
            LocalCluster.eventually().until(() -> count.get() > goal || run.isDone());
        }

        @Override
        public void close() {
            stopped = true;
            run.join();
        }
    }
}
