package io.kermes.e2e.server.tls;

import static io.kermes.e2e.server.tls.Waits.awaitLog;
import static io.kermes.e2e.server.tls.Waits.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kermes.e2e.harness.Authority;
import io.kermes.e2e.harness.Client;
import io.kermes.e2e.harness.ClusterDeployment;
import io.kermes.e2e.harness.Credentials;
import io.kermes.e2e.harness.Deployment;
import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.PortLease;
import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.Server;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("compat")
final class TlsClusterTest {
    /** That of the key {@code b}. */
    private static final int SLOT = 3300;

    private static final int LAST_SLOT = ClusterDeployment.SLOTS - 1;

    @TempDir
    private Path folder;

    private Credentials credentials;

    @BeforeEach
    void issue() {
        credentials = Authority.create(folder).issue();
    }

    @Test
    void clusterWithASecretElectsAndMigrates() throws IOException {
        Path secret = Files.writeString(folder.resolve("secret"), "ours");
        String value = "v".repeat(5_000_000);
        try (Server primary =
                        node(Launch.kermes()).with("cluster-auth-file", secret).start();
                Server replica =
                        node(Launch.kermes()).with("cluster-auth-file", secret).start();
                Server target =
                        node(Launch.kermes()).with("cluster-auth-file", secret).start()) {
            join(primary, target);
            primary.call("SET", "b", value);
            replica.call("CLUSTER", "MEET", Server.HOST, primary.port());
            eventually()
                    .until(() ->
                            replica.call("CLUSTER", "REPLICATE", id(primary)).equals(Reply.OK));
            eventually().until(() -> replica.call("INFO").text().contains("master_link_status:up"));
            eventually().until(() -> target.call("CLUSTER", "NODES").text().contains("slave " + id(primary)));
            eventually().until(() -> replica.call("CLUSTER", "INFO").text().contains("cluster_state:ok"));

            assertThat(replica.call("CLUSTER", "FAILOVER")).isEqualTo(Reply.OK);
            eventually().until(() -> target.call("GET", "b").text().endsWith(replica.address()));
            assertThat(replica.call("CLUSTER", "MIGRATESLOTS", "SLOTSRANGE", SLOT, SLOT, "NODE", id(target)))
                    .isEqualTo(Reply.OK);

            eventually().until(() -> target.call("GET", "b").text().equals(value));
            assertThat(replica.call("GET", "b").text()).isEqualTo("MOVED " + SLOT + " " + target.address());
        }
    }

    @Test
    void replicaReplacesAKilledPrimaryWithTheVotesOfRedis() {
        var started = new AtomicInteger();
        Supplier<Launch> firstShardOnKermes =
                () -> (started.getAndIncrement() < 2 ? Launch.kermes() : Launch.redis()).withTls(credentials);
        try (var cluster = new ClusterDeployment(firstShardOnKermes, Duration.ofSeconds(3))) {
            cluster.form();
            cluster.primary().call("SET", Deployment.TAG, "kept");
            cluster.awaitReplication();

            cluster.primary().kill();
            cluster.awaitPromotion();
            cluster.heal();

            assertThat(cluster.primary().call("GET", Deployment.TAG).text()).isEqualTo("kept");
        }
    }

    @Test
    void kermesAndRedisGiveEachClientItsKindOfPort() {
        try (PortLease kermesPlain = PortLease.acquire();
                PortLease redisPlain = PortLease.acquire();
                Server kermes =
                        node(Launch.kermes()).with("port", kermesPlain.port()).start();
                Server redis =
                        node(Launch.redis()).with("port", redisPlain.port()).start();
                Client toKermes = Client.connect(kermesPlain.port());
                Client toRedis = Client.connect(redisPlain.port())) {
            join(kermes, redis);

            for (String view : List.of("SLOTS", "SHARDS")) {
                eventually().untilAsserted(() -> {
                    assertThat(kermes.call("CLUSTER", view).sorted())
                            .isEqualTo(redis.call("CLUSTER", view).sorted());
                    assertThat(toKermes.call("CLUSTER", view).sorted())
                            .isEqualTo(toRedis.call("CLUSTER", view).sorted());
                });
            }
            assertThat(kermes.call("CLUSTER", "NODES").text()).contains(redis.port() + "@" + redis.busPort());
            assertThat(toKermes.call("CLUSTER", "NODES").text()).contains(redisPlain.port() + "@" + redis.busPort());
            assertThat(kermes.call("GET", "a").text()).endsWith(":" + redis.port());
            assertThat(toKermes.call("GET", "a").text()).endsWith(":" + redisPlain.port());
            assertThat(toRedis.call("GET", "b").text()).endsWith(":" + kermesPlain.port());
        }
    }

    @Test
    void migrateTakesAKeyToRedis() {
        try (Server kermes = node(Launch.kermes()).start();
                Server redis = node(Launch.redis()).start()) {
            join(kermes, redis);
            kermes.call("SET", "b", "moving");
            redis.call("CLUSTER", "SETSLOT", SLOT, "IMPORTING", id(kermes));
            kermes.call("CLUSTER", "SETSLOT", SLOT, "MIGRATING", id(redis));

            assertThat(kermes.call("MIGRATE", Server.HOST, redis.port(), "b", 0, 30_000))
                    .isEqualTo(Reply.OK);
            assertThat(redis.call("CLUSTER", "GETKEYSINSLOT", SLOT, 1)).isEqualTo(Reply.bulks("b"));
        }
    }

    @Test
    void busNeedsACertificateEvenIfClientsDoNot() {
        try (Server kermes =
                        node(Launch.kermes()).with("tls-auth-clients", "no").start();
                Client anonymous = Client.connect(kermes.busPort(), credentials.anonymousSockets())) {
            assertThatThrownBy(anonymous::read).isInstanceOf(UncheckedIOException.class);

            awaitLog(kermes, "PEER_DID_NOT_RETURN_A_CERTIFICATE");
        }
    }

    private Launch node(Launch launch) {
        return launch.withTls(credentials).with("cluster-enabled", "yes");
    }

    private static void join(Server low, Server high) {
        low.call("CLUSTER", "ADDSLOTSRANGE", 0, SLOT);
        high.call("CLUSTER", "ADDSLOTSRANGE", SLOT + 1, LAST_SLOT);
        low.call("CLUSTER", "MEET", Server.HOST, high.port());
        eventually()
                .untilAsserted(() -> assertThat(List.of(low, high))
                        .allSatisfy(node ->
                                assertThat(node.call("CLUSTER", "INFO").text()).contains("cluster_state:ok")));
    }

    private static String id(Server node) {
        return node.call("CLUSTER", "MYID").text();
    }
}
