package io.kermes.e2e.server.cluster;

import static io.kermes.e2e.server.cluster.LocalCluster.eventually;
import static io.kermes.e2e.server.cluster.LocalCluster.id;
import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.e2e.harness.Client;
import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.Server;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Two shards of two nodes trade slots while their primaries are killed. A third primary makes up the majority. */
@Tag("compat")
class MigrationFailoverTest {
    private static final int KEYS = 500;
    private static final int NODE_TIMEOUT_MS = 2000;

    @AutoClose
    private static final LocalCluster CLUSTER = new LocalCluster();

    private static final List<Server> NODES = new ArrayList<>();
    private static final Map<Server, Relay> LINKS = new HashMap<>();
    private static Shard source;
    private static Shard target;
    private static int lastTag;

    private record Shard(Server primary, Server replica) {
        Shard swapped() {
            return new Shard(replica, primary);
        }
    }

    /** With what passes the target's port at that moment. */
    enum Moment {
        SNAPSHOT("}seed" + KEYS / 2),
        REPLICAS_CATCH_UP("$4\r\nSYNC"),
        OFFER("TAKEOVER"),
        TARGET_TELLS_ITS_REPLICA(" accept:"),
        /** It comes by the bus. */
        CLAIM("");

        final String text;

        Moment(String text) {
            this.text = text;
        }
    }

    @BeforeAll
    static void form() throws IOException {
        NODES.addAll(List.of(
                CLUSTER.start(Launch.kermes()), CLUSTER.start(Launch.kermes()), CLUSTER.start(Launch.kermes())));
        CLUSTER.form();
        source = new Shard(NODES.get(0), CLUSTER.addReplica(Launch.kermes(), NODES.get(0)));
        target = new Shard(NODES.get(1), CLUSTER.addReplica(Launch.kermes(), NODES.get(1)));
        NODES.addAll(List.of(source.replica(), target.replica()));
        for (Server node : List.of(target.primary(), target.replica())) {
            LINKS.put(node, new Relay(node.port()));
        }
        NODES.forEach(MigrationFailoverTest::configure);
        awaitWhole();
    }

    @AfterAll
    static void closeLinks() throws IOException {
        for (Relay link : LINKS.values()) {
            link.close();
        }
    }

    @ParameterizedTest
    @EnumSource
    void sourceIsKilled(Moment moment) {
        migrateAndKill(source.primary(), moment, () -> source = source.swapped());
    }

    @ParameterizedTest
    @EnumSource
    void targetIsKilled(Moment moment) {
        migrateAndKill(target.primary(), moment, () -> target = target.swapped());
    }

    @Test
    void keyByKeyMigrationGoesOnAfterTheTargetsFailover() {
        String key = freshTag();
        int slot = slotOf(key);
        source.primary().call("SET", key, "moved");
        target.primary().call("CLUSTER", "SETSLOT", slot, "IMPORTING", id(source.primary()));
        source.primary().call("CLUSTER", "SETSLOT", slot, "MIGRATING", id(target.primary()));
        source.primary().call("MIGRATE", Server.HOST, target.primary().port(), key, 0, 60_000);
        target.replica().call("CLUSTER", "FAILOVER");
        target = target.swapped();
        awaitWhole();
        Stream.of(target, source)
                .forEach(shard -> shard.primary().call("CLUSTER", "SETSLOT", slot, "NODE", id(target.primary())));
        awaitWhole();
        assertThat(target.primary().call("GET", key)).isEqualTo(Reply.bulk("moved"));
    }

    private static void migrateAndKill(Server victim, Moment moment, Runnable swapRoles) {
        String tag = freshTag();
        int slot = slotOf(tag);
        Set<String> kept = seed(tag);
        CompletableFuture<Void> killed = new CompletableFuture<>();
        Runnable kill = () -> {
            victim.kill();
            killed.complete(null);
        };
        if (moment != Moment.CLAIM) {
            LINKS.get(target.primary()).at(moment.text, kill);
        }
        try (RecordingWriter writer = new RecordingWriter(NODES, tag, victim)) {
            writer.awaitWrite();
            LocalCluster.migrate(source.primary(), slot, slot, target.primary());
            if (moment == Moment.CLAIM) {
                eventually()
                        .until(() ->
                                LocalCluster.ownerSeenBy(source.primary(), slot).equals(id(target.primary())));
                kill.run();
            }
            eventually().until(killed::isDone);
            swapRoles.run();
            eventually().until(() -> Stream.of(source, target).allMatch(shard -> isPrimary(shard.primary())));
            LocalCluster.awaitAgreement(
                    NODES.stream().filter(node -> !node.equals(victim)).toList());
            writer.awaitWrite();
            kept.addAll(writer.durableKeys());
        }
        victim.restart();
        configure(victim);
        awaitWhole();
        boolean arrived = LocalCluster.ownerSeenBy(source.primary(), slot).equals(id(target.primary()));
        assertThat(arrived || moment != Moment.CLAIM)
                .as("a slot that was taken stays taken")
                .isTrue();
        Shard owner = arrived ? target : source;
        eventually()
                .untilAsserted(() -> assertThat(NODES).allSatisfy(node -> {
                    Set<String> keys = new HashSet<>(node.call("CLUSTER", "GETKEYSINSLOT", slot, Integer.MAX_VALUE)
                            .texts());
                    if (node.equals(owner.primary()) || node.equals(owner.replica())) {
                        assertThat(keys).containsAll(kept);
                    } else {
                        assertThat(keys).isEmpty();
                    }
                }));
    }

    private static Set<String> seed(String tag) {
        List<String> keys =
                IntStream.range(0, KEYS).mapToObj(index -> tag + "seed" + index).toList();
        try (Client client = source.primary().connect()) {
            assertThat(client.pipeline(keys.stream()
                            .map(key -> List.of("SET", key, "value"))
                            .toList()))
                    .containsOnly(Reply.OK);
            assertThat(client.call("WAIT", 1, 0).asLong()).isOne();
        }
        return new HashSet<>(keys);
    }

    /** Of an empty slot of the source's. */
    private static String freshTag() {
        return Stream.generate(() -> "{" + ++lastTag + "}")
                .filter(tag -> source.primary().call("GET", tag).isNull())
                .findFirst()
                .orElseThrow();
    }

    private static int slotOf(String key) {
        return (int) source.primary().call("CLUSTER", "KEYSLOT", key).asLong();
    }

    private static boolean isPrimary(Server node) {
        return node.call("ROLE").items().getFirst().text().equals("master");
    }

    private static void configure(Server node) {
        node.call("CONFIG", "SET", "cluster-node-timeout", NODE_TIMEOUT_MS);
        if (LINKS.containsKey(node)) {
            node.call("CONFIG", "SET", "cluster-announce-port", LINKS.get(node).port());
        }
    }

    private static void awaitWhole() {
        LocalCluster.awaitFollowing(source.replica(), source.primary());
        eventually().untilAsserted(() -> {
            try (Client client = target.replica().connect()) {
                assertThat(client.fields("INFO", "replication"))
                        .containsEntry(
                                "master_port",
                                Integer.toString(LINKS.get(target.primary()).port()))
                        .containsEntry("master_link_status", "up");
            }
            assertThat(NODES)
                    .noneMatch(node -> node.call("CLUSTER", "NODES").text().contains(",fail"));
        });
        LocalCluster.awaitAgreement(NODES);
    }
}
