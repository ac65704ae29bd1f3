package io.kermes.e2e.server.cluster;

import static io.kermes.e2e.server.cluster.LocalCluster.eventually;
import static io.kermes.e2e.server.cluster.LocalCluster.id;
import static io.kermes.e2e.server.cluster.LocalCluster.info;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertAll;

import io.kermes.e2e.harness.Client;
import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Server;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class ClusterCommandsTest {
    private static final String BEFORE_COVERAGE = """
            GET a
            MGET a b
            CLUSTER SLOTS
            CLUSTER LINKS
            CLUSTER ADDSLOTS 1 1
            CLUSTER ADDSLOTS x
            CLUSTER ADDSLOTS 16384
            CLUSTER DELSLOTS 1
            CLUSTER ADDSLOTSRANGE 1 2 3
            CLUSTER ADDSLOTSRANGE 5 2
            CLUSTER ADDSLOTSRANGE 1 5 3 6
            CLUSTER SET-CONFIG-EPOCH -1
            CLUSTER SET-CONFIG-EPOCH x
            CLUSTER BUMPEPOCH
            CLUSTER BUMPEPOCH
            CLUSTER SET-CONFIG-EPOCH 2
            CLUSTER ADDSLOTS 7 9
            CLUSTER FLUSHSLOTS
            CLUSTER ADDSLOTSRANGE 0 9000
            CLUSTER ADDSLOTS 3
            CLUSTER DELSLOTSRANGE 10 20
            GET b
            CONFIG SET cluster-allow-reads-when-down yes
            GET b
            SET b 1
            CLUSTER MEET x 1
            CLUSTER MEET 127.0.0.1 x
            CLUSTER MEET 127.0.0.1 1 x
            CLUSTER MEET 127.0.0.1 70000
            CLUSTER MEET 127.0.0.1 1 2 3
            CLUSTER FORGET x
            CLUSTER COUNT-FAILURE-REPORTS x
            CLUSTER COUNTKEYSINSLOT -1
            CLUSTER GETKEYSINSLOT 1 -1
            CLUSTER KEYSLOT a{b}c
            CLUSTER SAVECONFIG
            READONLY
            READWRITE
            ASKING
            INFO cluster
            CLUSTER ADDSLOTSRANGE 10 20 9001 16383
            """;
    private static final String WITH_COVERAGE = """
            MSET {b}1 x {b}2 y
            MGET a b
            DEL {b}2
            CLUSTER COUNTKEYSINSLOT 3300
            CLUSTER GETKEYSINSLOT 3300 5
            CLUSTER GETKEYSINSLOT 3300 0
            CLUSTER FLUSHSLOTS
            CLUSTER INFO
            SELECT 1
            """;
    private static final String BAD_MIGRATIONS = """
            CLUSTER GETSLOTMIGRATIONS
            CLUSTER CANCELSLOTMIGRATIONS
            CLUSTER MIGRATESLOTS SLOTSRANGE 1 2
            CLUSTER MIGRATESLOTS SLOTSRANGE 1 2 NODE
            CLUSTER MIGRATESLOTS SLOTSRANGE 1 2 NODE x
            CLUSTER MIGRATESLOTS SLOTSRANGE 1 2 NODE aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa
            CLUSTER MIGRATESLOTS SLOTSRANGE 3 2 NODE x
            CLUSTER MIGRATESLOTS SLOTSRANGE 1 NODE x
            CLUSTER MIGRATESLOTS SLOTSRANGE 1 20000 NODE x
            CLUSTER MIGRATESLOTS SLOTSRANGE 1 5 3 6 NODE x
            CLUSTER MIGRATESLOTS SLOTS 1 2 NODE x
            """;

    @AutoClose
    private final LocalCluster cluster = new LocalCluster();

    @Test
    void repliesAreRedissInClusterMode() {
        Server kermes = cluster.start(Launch.kermes());
        Server redis = cluster.start(Launch.redis());
        assertSameReplies(kermes, redis, BEFORE_COVERAGE);
        eventually().until(() -> info(redis, "cluster_state").equals("ok"));
        assertSameReplies(kermes, redis, WITH_COVERAGE);
    }

    @Test
    void repliesAreRedissOutsideClusterMode() {
        try (Server kermes = Launch.kermes().start();
                Server redis = Launch.redis().start()) {
            assertSameReplies(kermes, redis, BEFORE_COVERAGE);
        }
    }

    @Test
    void migrationErrorsAreValkeys() {
        Server kermes = cluster.start(Launch.kermes());
        Server valkey = cluster.start(Launch.valkey());
        assertSameReplies(kermes, valkey, "CLUSTER ADDSLOTSRANGE 0 16383\n" + BAD_MIGRATIONS);
        assertThat(kermes.call("CLUSTER", "MIGRATESLOTS", "SLOTSRANGE", 1, 2, "NODE", id(kermes)))
                .isEqualTo(valkey.call("CLUSTER", "MIGRATESLOTS", "SLOTSRANGE", 1, 2, "NODE", id(valkey)));
    }

    @Test
    void clientOnTheBusPortLosesOnlyItsConnection() {
        Server kermes = cluster.start(Launch.kermes());
        try (Client mistaken = Client.connect(kermes.busPort())) {
            mistaken.send("GET", "key");
            assertThat(mistaken.readUntilClosed()).isEmpty();
        }
        assertThat(info(kermes, "cluster_known_nodes")).isEqualTo("1");
    }

    private static void assertSameReplies(Server kermes, Server peer, String script) {
        assertAll(script.lines().map(line -> {
            Object[] words = line.split(" ", -1);
            return () -> assertThat(kermes.call(words)).as(line).isEqualTo(peer.call(words));
        }));
    }
}
