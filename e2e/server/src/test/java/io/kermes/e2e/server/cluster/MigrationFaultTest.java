package io.kermes.e2e.server.cluster;

import static io.kermes.e2e.server.cluster.LocalCluster.SLOTS;
import static io.kermes.e2e.server.cluster.LocalCluster.awaitMigration;
import static io.kermes.e2e.server.cluster.LocalCluster.eventually;
import static io.kermes.e2e.server.cluster.LocalCluster.id;
import static io.kermes.e2e.server.cluster.LocalCluster.info;
import static io.kermes.e2e.server.cluster.LocalCluster.migrate;
import static io.kermes.e2e.server.cluster.LocalCluster.ownerSeenBy;
import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.e2e.harness.Client;
import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.Server;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The key "b" is in slot 3300, which the source owns and tries to give to the target. */
class MigrationFaultTest {
    private static final int SLOT = 3300;
    /** What the source sends when it has sent the snapshot. */
    private static final String END_OF_SNAPSHOT = "*1\r\n$4\r\nPING";

    private static final String OFFER = "TAKEOVER";

    @AutoClose
    private final LocalCluster cluster = new LocalCluster();

    private final Server source = cluster.start(Launch.kermes());
    private final Server target = cluster.start(Launch.kermes());

    @AutoClose
    private Relay link;

    @BeforeEach
    void form() throws IOException {
        link = new Relay(target.port());
        target.call("CONFIG", "SET", "cluster-announce-port", link.port());
        cluster.form();
        source.call("SET", "b", "kept");
    }

    @Test
    void importedKeysAreHiddenAndACancelDropsThem() throws IOException {
        stallAfterSnapshot();
        assertThat(target.call("DBSIZE").asLong()).isZero();
        assertThat(target.call("KEYS", "*").items()).isEmpty();
        assertThat(target.call("CLUSTER", "COUNTKEYSINSLOT", SLOT).asLong()).isZero();
        assertThat(target.call("GET", "b").text()).startsWith("MOVED");
        assertThat(source.call("CLUSTER", "DELSLOTS", SLOT).text()).isEqualTo("ERR I am already migrating slot 3300.");

        assertThat(source.call("CLUSTER", "CANCELSLOTMIGRATIONS")).isEqualTo(Reply.OK);
        awaitMigration(source, "cancelled");
        awaitMigration(target, "failed");
        assertThat(target.call("DBSIZE").asLong()).isZero();
        assertSourceIsWhole();

        link.mend();
        source.call("DEL", "b");
        migrate(source, SLOT, SLOT, target);
        awaitMigration(source, "success");
        assertThat(target.call("GET", "b").isNull()).isTrue();
    }

    @Test
    void targetKilledMidwayLeavesTheSourceWhole() {
        stallAfterSnapshot();
        target.kill();
        assertThat(awaitMigration(source, "failed")).contains("connection to the target was lost");
        assertSourceIsWhole();
    }

    @Test
    void flushOnEitherSideFailsTheMigration() throws IOException {
        stallAfterSnapshot();
        target.call("FLUSHALL");
        assertThat(awaitMigration(target, "failed")).contains("flushed");
        awaitMigration(source, "failed");
        assertSourceIsWhole();

        link.mend();
        stallAfterSnapshot();
        source.call("FLUSHALL");
        assertThat(awaitMigration(source, "failed")).contains("flushed");
    }

    @Test
    void writeThatTheTargetRefusesFailsTheMigration() {
        source.call("SETRANGE", "{b}large", 2 << 20, "x");
        target.call("CONFIG", "SET", "proto-max-bulk-len", "1mb");
        migrate(source, SLOT, SLOT, target);
        awaitMigration(source, "failed");
        assertSourceIsWhole();
    }

    @Test
    void writersWaitForASlowTargetAndReadersDoNot() {
        CompletableFuture<Void> unblocked = new CompletableFuture<>();
        link.at(END_OF_SNAPSHOT, unblocked::join);
        migrate(source, SLOT, SLOT, target);
        awaitMigration(source, "replicating");
        source.call("SET", "{b}large", new byte[32 << 20]);
        eventually()
                .until(() -> LocalCluster.newestMigration(source)
                                .get("remaining_repl_size")
                                .asLong()
                        > 16 << 20);
        try (Client writer = source.connect()) {
            writer.send("DEL", "b");
            assertThat(source.call("GET", "b")).isEqualTo(Reply.bulk("kept"));
            unblocked.complete(null);
            boolean redirected = writer.read().isError();
            awaitMigration(source, "success");
            assertThat(target.call("EXISTS", "b").asLong()).isEqualTo(redirected ? 1 : 0);
        }
        assertThat(target.call("STRLEN", "{b}large").asLong()).isEqualTo(32 << 20);
    }

    @Test
    void scriptsWritesAreCarriedAndALibraryDisturbsNothing() {
        CompletableFuture<Void> unblocked = new CompletableFuture<>();
        link.at(END_OF_SNAPSHOT, unblocked::join);
        migrate(source, SLOT, SLOT, target);
        awaitMigration(source, "replicating");
        String library =
                "#!lua name=lib\nredis.register_function('f', function(keys) redis.call('append', keys[1], '!') end)";
        for (Server node : List.of(source, target)) {
            assertThat(node.call("FUNCTION", "LOAD", library)).isEqualTo(Reply.bulk("lib"));
        }
        source.call("FCALL", "f", 1, "b");
        unblocked.complete(null);
        awaitMigration(source, "success");
        assertThat(target.call("GET", "b")).isEqualTo(Reply.bulk("kept!"));
    }

    @Test
    void targetGetsTheLibrariesThatItLacks() {
        String library = "#!lua name=%s\nredis.register_function('%<s', function() return '%s' end)";
        source.call("FUNCTION", "LOAD", library.formatted("lacked", "source"));
        source.call("FUNCTION", "LOAD", library.formatted("shared", "source"));
        target.call("FUNCTION", "LOAD", library.formatted("shared", "target"));
        migrate(source, SLOT, SLOT, target);
        awaitMigration(source, "success");
        assertThat(target.call("FCALL", "lacked", 0)).isEqualTo(Reply.bulk("source"));
        assertThat(target.call("FCALL", "shared", 0)).isEqualTo(Reply.bulk("target"));
    }

    @Test
    void sourceLogsInWithMasterauth() {
        String targetId = id(target);
        target.call("CONFIG", "SET", "requirepass", "secret");
        Object[] request = {"CLUSTER", "MIGRATESLOTS", "SLOTSRANGE", SLOT, SLOT, "NODE", targetId};
        source.call(request);
        assertThat(awaitMigration(source, "failed")).contains("NOAUTH");
        source.call("CONFIG", "SET", "masterauth", "secret");
        source.call(request);
        awaitMigration(source, "success");
    }

    @Test
    void targetWithNoDefaultUserTakesSlotsOnlyFromAUserWhoMayWriteThem() {
        try (Client admin = target.connect()) {
            admin.call("ACL", "SETUSER", "mover", "on", ">secret", "+@all", "~other");
            admin.call("ACL", "SETUSER", "default", "off");
            source.call("CONFIG", "SET", "masteruser", "mover", "masterauth", "secret");
            Reply value = source.call("GET", "b");
            Object[] request = {
                "CLUSTER",
                "MIGRATESLOTS",
                "SLOTSRANGE",
                SLOT,
                SLOT,
                "NODE",
                admin.call("CLUSTER", "MYID").text()
            };
            source.call(request);
            assertThat(awaitMigration(source, "failed")).contains("NOPERM");
            assertThat(source.call("GET", "b")).isEqualTo(value);

            admin.call("ACL", "SETUSER", "mover", "allkeys");
            source.call(request);
            awaitMigration(source, "success");
            assertThat(admin.call("GET", "b")).isEqualTo(value);
        }
    }

    @Test
    void lostOfferKeepsTheSlotsPausedUntilTheTargetDeclines() throws IOException {
        loseTheOffer();
        source.call("CLUSTER", "CANCELSLOTMIGRATIONS");
        assertThat(source.call("GET", "b").text()).startsWith("CLUSTERDOWN The slot is being handed over");
        assertThat(source.call("FLUSHALL").text()).startsWith("CLUSTERDOWN");
        assertThat(source.call("SET", "f", "another slot")).isEqualTo(Reply.OK);

        link.mend();
        assertThat(awaitMigration(source, "failed")).contains("did not take");
        assertSourceIsWhole();
    }

    @Test
    void openOfferOutlivesARestartAndEndsWhenTheTargetIsForgotten() {
        String targetId = id(target);
        loseTheOffer();
        source.restart();
        awaitMigration(source, "failover-granted");
        LocalCluster.awaitAgreement(List.of(source));
        assertThat(source.call("SET", "b", "early").text()).startsWith("CLUSTERDOWN The slot is being handed over");

        source.call("CONFIG", "SET", "cluster-require-full-coverage", "no");
        source.call("CLUSTER", "FORGET", targetId);
        assertThat(awaitMigration(source, "failed")).contains("forgotten");
        assertThat(source.call("SET", "b", "late")).isEqualTo(Reply.OK);
    }

    @Test
    void lostAnswerIsMadeGoodByTheBus() {
        link.at(OFFER, link::cut);
        migrate(source, SLOT, SLOT, target);
        awaitMigration(source, "success");
        assertThat(target.call("GET", "b")).isEqualTo(Reply.bulk("kept"));
    }

    @Test
    void targetsWritesSurviveALostAnswerAndASourceInAHigherEpoch() throws IOException {
        try (Relay sourceBus = relayBus(source, target);
                Relay targetBus = relayBus(target, source)) {
            link.at(OFFER, () -> List.of(link, sourceBus, targetBus).forEach(Relay::cut));
            migrate(source, SLOT, SLOT, target);
            awaitMigration(target, "success");
            assertThat(target.call("APPEND", "b", " and more").asLong()).isEqualTo(13);
            outbid(source, target);
            assertThat(ownerSeenBy(source, SLOT)).isEqualTo(id(source));

            link.mend();
            awaitMigration(source, "success");
            sourceBus.mend();
            targetBus.mend();
            eventually()
                    .until(() -> ownerSeenBy(target, 0).equals(id(source))
                            && epoch(target, "current") >= epoch(source, "my"));
            LocalCluster.awaitAgreement(List.of(source, target));
            assertThat(target.call("GET", "b")).isEqualTo(Reply.bulk("kept and more"));
        }
    }

    /** Has the node take over a slot that it is offered in the other's epoch, which puts it above that epoch. */
    private static void outbid(Server node, Server other) {
        try (Client client = node.connect()) {
            for (String verb : List.of("BEGIN", OFFER)) {
                client.call(
                        "CLUSTER",
                        "IMPORTSLOTS",
                        verb,
                        "0".repeat(40),
                        id(other),
                        id(node),
                        SLOTS - 1,
                        epoch(other, "my"));
            }
        }
        assertThat(epoch(node, "my")).isGreaterThan(epoch(other, "my"));
    }

    private static long epoch(Server node, String kind) {
        return Long.parseLong(info(node, "cluster_" + kind + "_epoch"));
    }

    private static Relay relayBus(Server node, Server peer) throws IOException {
        Relay relay = new Relay(node.busPort());
        node.call("CONFIG", "SET", "cluster-announce-bus-port", relay.port());
        eventually().until(() -> peer.call("CLUSTER", "NODES").text().contains("@" + relay.port() + " "));
        return relay;
    }

    private void stallAfterSnapshot() {
        link.cutBefore(END_OF_SNAPSHOT);
        migrate(source, SLOT, SLOT, target);
        link.awaitCut();
    }

    private void loseTheOffer() {
        link.cutBefore(OFFER);
        migrate(source, SLOT, SLOT, target);
        link.awaitCut();
    }

    private void assertSourceIsWhole() {
        assertThat(source.call("GET", "b")).isEqualTo(Reply.bulk("kept"));
        assertThat(source.call("SET", "{b}new", "written")).isEqualTo(Reply.OK);
    }
}
