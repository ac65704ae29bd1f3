package io.kermes.e2e.server.cluster;

import static io.kermes.e2e.server.cluster.LocalCluster.awaitMigration;
import static io.kermes.e2e.server.cluster.LocalCluster.eventually;
import static io.kermes.e2e.server.cluster.LocalCluster.id;
import static io.kermes.e2e.server.cluster.LocalCluster.info;
import static io.kermes.e2e.server.cluster.LocalCluster.migrate;
import static io.kermes.e2e.server.cluster.LocalCluster.ownerSeenBy;
import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.Server;
import io.kermes.e2e.harness.Tool;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class MixedClusterTest {
    @AutoClose
    private final LocalCluster cluster = new LocalCluster();

    private final Server kermes = cluster.start(Launch.kermes());
    private final Server redis = cluster.start(Launch.redis());
    private final Server valkey = cluster.start(Launch.valkey());

    @BeforeEach
    void create() {
        Tool.run(
                "redis-cli",
                "--cluster",
                "create",
                kermes.address(),
                redis.address(),
                valkey.address(),
                "--cluster-yes");
        LocalCluster.awaitAgreement(List.of(kermes, redis, valkey));
    }

    @Test
    void serversOfThreeKindsShareTheSlots() {
        assertThat(Tool.run("redis-cli", "--cluster", "check", kermes.address()))
                .contains("All nodes agree", "All 16384 slots covered");
        assertThat(redis.call("GET", "b")).isEqualTo(Reply.error("MOVED 3300 " + kermes.address()));
        assertThat(kermes.call("GET", "a")).isEqualTo(redis.call("GET", "a"));
        assertThat(kermes.call("CLUSTER", "SHARDS").sorted())
                .isEqualTo(redis.call("CLUSTER", "SHARDS").sorted());

        redis.call("PUBLISH", "channel", new byte[3 << 20]);
        redis.call("PUBLISH", "channel", "after a message too long to read");
        eventually().until(() -> "1".equals(info(kermes, "cluster_stats_messages_publish_received")));
    }

    @Test
    void hostNamesSpreadAndAreGivenToClientsAsValkeyGivesThem() {
        kermes.call("CONFIG", "SET", "cluster-announce-hostname", "kermes.test");
        valkey.call("CONFIG", "SET", "cluster-announce-hostname", "valkey.test");
        eventually().untilAsserted(() -> {
            assertThat(kermes.call("CLUSTER", "NODES").text()).contains(",valkey.test");
            assertThat(List.of(redis, valkey))
                    .allMatch(node -> node.call("CLUSTER", "NODES").text().contains(",kermes.test"));
        });

        for (String type : List.of("unknown-endpoint", "ip", "hostname")) {
            List.of(kermes, valkey)
                    .forEach(node -> node.call("CONFIG", "SET", "cluster-preferred-endpoint-type", type));
            assertThat(kermes.call("CLUSTER", "SLOTS")).isEqualTo(valkey.call("CLUSTER", "SLOTS"));
            assertThat(kermes.call("GET", "c")).isEqualTo(valkey.call("GET", "c"));
        }
        assertThat(kermes.call("GET", "a")).isEqualTo(Reply.error("MOVED 15495 valkey.test:" + valkey.port()));
    }

    @Test
    void slotClaimedByRedisInAHigherEpochIsLostWithItsKeys() {
        kermes.call("SET", "b", 1);
        redis.call("CLUSTER", "SETSLOT", 3300, "IMPORTING", id(kermes));
        redis.call("CLUSTER", "SETSLOT", 3300, "NODE", id(redis));
        eventually().until(() -> kermes.call("GET", "b").equals(Reply.error("MOVED 3300 " + redis.address())));
        assertThat(kermes.call("DBSIZE").asLong()).isZero();
    }

    @Test
    void redisAndValkeyFollowAMigrationBetweenKermesNodes() {
        Server added = cluster.start(Launch.kermes());
        added.call("CLUSTER", "MEET", Server.HOST, valkey.port());
        eventually().until(() -> kermes.call("CLUSTER", "NODES").text().contains(id(added)));
        LocalCluster.awaitAgreement(List.of(kermes, added));

        migrate(kermes, 0, 99, redis);
        assertThat(awaitMigration(kermes, "failed")).contains("unknown subcommand");
        migrate(kermes, 0, 99, added);
        awaitMigration(kermes, "success");
        LocalCluster.awaitAgreement(List.of(kermes, added, redis, valkey));
        assertThat(ownerSeenBy(redis, 99)).isEqualTo(id(added));
    }

    @Test
    void kermesAndRedisTogetherFailASilentNode() {
        valkey.kill();
        eventually()
                .untilAsserted(() -> assertThat(List.of(kermes, redis))
                        .allSatisfy(node ->
                                assertThat(node.call("CLUSTER", "NODES").text()).contains("master,fail ")));
        assertThat(kermes.call("GET", "b")).isEqualTo(Reply.error("CLUSTERDOWN The cluster is down"));
    }
}
