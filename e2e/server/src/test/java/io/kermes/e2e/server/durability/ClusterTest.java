package io.kermes.e2e.server.durability;

import static io.kermes.e2e.server.durability.Copies.awaitSettled;
import static io.kermes.e2e.server.durability.Copies.configure;
import static io.kermes.e2e.server.durability.Copies.replicated;
import static io.kermes.e2e.server.replication.Replicas.awaitInfo;
import static io.kermes.e2e.server.replication.Replicas.eventually;
import static io.kermes.e2e.server.replication.Replicas.info;
import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.Server;
import io.kermes.e2e.server.cluster.LocalCluster;
import io.kermes.e2e.server.cluster.Relay;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Two shards of three copies. A third primary, which is async, makes up the majority for elections. */
@Tag("compat")
class ClusterTest {
    private static final int NODE_TIMEOUT_MS = 1500;

    @AutoClose
    private static final LocalCluster CLUSTER = new LocalCluster();

    private static final List<Server> NODES = new ArrayList<>();
    private static final List<Server> SOURCE = new ArrayList<>();
    private static final List<Server> TARGET = new ArrayList<>();
    private static final Map<Server, Relay> LINKS = new HashMap<>();
    private static int lastTag;

    @BeforeAll
    static void form() throws IOException {
        SOURCE.add(CLUSTER.start(replicated()));
        TARGET.add(CLUSTER.start(replicated()));
        NODES.add(CLUSTER.start(Launch.kermes()));
        CLUSTER.form();
        for (List<Server> shard : List.of(SOURCE, TARGET)) {
            while (shard.size() < 3) {
                shard.add(CLUSTER.addReplica(replicated(), shard.getFirst()));
            }
            NODES.addAll(shard);
        }
        for (Server node : TARGET) {
            LINKS.put(node, new Relay(node.port()));
        }
        NODES.forEach(ClusterTest::tune);
        awaitWhole();
    }

    @AfterAll
    static void closeLinks() throws IOException {
        for (Relay link : LINKS.values()) {
            link.close();
        }
    }

    @AfterEach
    void heal() {
        for (Server node : NODES) {
            if (!node.isRunning()) {
                node.restart();
                tune(node);
            }
        }
        awaitWhole();
    }

    @Test
    void aPlannedFailoverLeavesNothingUncertainAndClosesNoClient() {
        try (var ledger = new Ledger(SOURCE, freshKey())) {
            for (Server successor : replicasOf(SOURCE)) {
                assertThat(successor.call("CLUSTER", "FAILOVER")).isEqualTo(Reply.OK);
                awaitInfo(successor, "durability_state", "serving");
                awaitWhole();
                ledger.awaitProgress();
            }

            ledger.assertKeptBy(primaryOf(SOURCE));
            assertThat(ledger.mishaps()).isSubsetOf("MOVED");
        }
    }

    @Test
    void aFailoverWithALaggingReplicaLosesNothing() {
        Server lagging = replicasOf(SOURCE).getFirst();
        try (var ledger = new Ledger(SOURCE, freshKey())) {
            Copies.breakLink(lagging);
            ledger.awaitProgress();
            primaryOf(SOURCE).kill();
            Copies.allowLink(lagging);

            Server successor = primaryOf(SOURCE);
            ledger.awaitProgress();

            ledger.assertKeptBy(successor);
        }
    }

    @Test
    void aLaggingReplicaThatTakesOverIsReplaced() {
        Server lagging = replicasOf(SOURCE).getFirst();
        try (var ledger = new Ledger(SOURCE, freshKey())) {
            Copies.breakLink(lagging);
            ledger.awaitProgress();
            primaryOf(SOURCE).kill();
            assertThat(lagging.call("CLUSTER", "FAILOVER", "TAKEOVER")).isEqualTo(Reply.OK);
            Copies.allowLink(lagging);

            Server successor = primaryOf(SOURCE);
            ledger.awaitProgress();

            assertThat(successor).isNotSameAs(lagging);
            ledger.assertKeptBy(successor);
        }
    }

    @Test
    void aMigrationLeavesNothingUncertain() {
        String key = freshKey();
        try (var ledger = new Ledger(NODES, key)) {
            LocalCluster.migrate(primaryOf(SOURCE), slotOf(key), slotOf(key), primaryOf(TARGET));
            LocalCluster.awaitMigration(primaryOf(SOURCE), "success");
            ledger.awaitProgress();

            ledger.assertKeptBy(primaryOf(TARGET));
            assertThat(ledger.mishaps()).isSubsetOf("MOVED");
        }
    }

    /** The moment is when the text passes the target's port: the offer, or the target's word to its replicas. */
    @ParameterizedTest(name = "the {0} at \"{1}\"")
    @CsvSource({"source, TAKEOVER", "source, ' accept:'", "target, TAKEOVER", "target, ' accept:'"})
    void aKillDuringAMigrationLosesNothing(String side, String moment) {
        String key = freshKey();
        int slot = slotOf(key);
        Server victim = primaryOf(side.equals("source") ? SOURCE : TARGET);
        var killed = new CompletableFuture<Void>();
        LINKS.get(primaryOf(TARGET)).at(moment, () -> {
            victim.kill();
            killed.complete(null);
        });
        try (var ledger = new Ledger(NODES, key)) {
            LocalCluster.migrate(primaryOf(SOURCE), slot, slot, primaryOf(TARGET));
            eventually().until(killed::isDone);
            List<Server> primaries = List.of(primaryOf(SOURCE), primaryOf(TARGET));
            ledger.awaitProgress();
            heal();
            ledger.awaitProgress();

            String ownerId = LocalCluster.ownerSeenBy(primaries.getFirst(), slot);
            for (Server primary : primaries) {
                if (LocalCluster.id(primary).equals(ownerId)) {
                    ledger.assertKeptBy(primary);
                } else {
                    eventually()
                            .until(() -> primary.call("CLUSTER", "COUNTKEYSINSLOT", slot)
                                    .equals(Reply.integer(0)));
                }
            }
            assertThat(primaries).map(LocalCluster::id).contains(ownerId);
        }
    }

    /** Waits for one copy to serve. */
    private static Server primaryOf(List<Server> shard) {
        return eventually()
                .until(
                        () -> shard.stream()
                                .filter(node -> node.isRunning()
                                        && info(node, "durability_state").equals("serving"))
                                .toList(),
                        serving -> serving.size() == 1)
                .getFirst();
    }

    private static List<Server> replicasOf(List<Server> shard) {
        Server primary = primaryOf(shard);
        return shard.stream().filter(node -> !node.equals(primary)).toList();
    }

    /** In an empty slot of the source's. */
    private static String freshKey() {
        return Stream.generate(() -> "ledger" + ++lastTag)
                .filter(key -> primaryOf(SOURCE).call("GET", key).isNull())
                .findFirst()
                .orElseThrow();
    }

    private static int slotOf(String key) {
        return (int) NODES.getFirst().call("CLUSTER", "KEYSLOT", key).asLong();
    }

    private static void tune(Server node) {
        configure(node, "cluster-node-timeout", NODE_TIMEOUT_MS);
        if (LINKS.containsKey(node)) {
            configure(node, "cluster-announce-port", LINKS.get(node).port());
        }
    }

    private static void awaitWhole() {
        Stream.of(SOURCE, TARGET).forEach(shard -> awaitSettled(primaryOf(shard), shard));
        String relayPort = Integer.toString(LINKS.get(primaryOf(TARGET)).port());
        replicasOf(TARGET).forEach(replica -> awaitInfo(replica, "master_port", relayPort));
        awaitSettled(primaryOf(TARGET), TARGET);
        eventually()
                .untilAsserted(() -> assertThat(NODES)
                        .noneMatch(node -> node.call("CLUSTER", "NODES").text().contains(",fail")));
        LocalCluster.awaitAgreement(NODES);
    }
}
