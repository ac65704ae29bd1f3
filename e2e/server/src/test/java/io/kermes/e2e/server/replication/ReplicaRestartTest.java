package io.kermes.e2e.server.replication;

import static io.kermes.e2e.server.replication.Replicas.awaitInfo;
import static io.kermes.e2e.server.replication.Replicas.awaitLevel;
import static io.kermes.e2e.server.replication.Replicas.eventually;
import static io.kermes.e2e.server.replication.Replicas.follow;
import static io.kermes.e2e.server.replication.Replicas.info;
import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.e2e.harness.Client;
import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.Server;
import io.kermes.e2e.harness.Tool;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What becomes of replication when a process ends. */
class ReplicaRestartTest {
    @ParameterizedTest
    @Tag("compat")
    @CsvSource({"save, 3600 1", "appendonly, yes"})
    void aCleanRestartOfEitherSideCostsOnlyAPartialSync(String setting, String value) {
        try (Server primary = Launch.kermes()
                        .with(setting, (Object[]) value.split(" "))
                        .start();
                Server replica = Launch.kermes()
                        .with(setting, (Object[]) value.split(" "))
                        .with("replicaof", Server.HOST, primary.port())
                        .start()) {
            awaitLevel(replica, primary);
            increment(primary);
            awaitLevel(replica, primary);
            replica.stop();
            increment(primary);
            replica.restart();
            awaitLevel(replica, primary);
            assertThat(info(primary, "sync_full")).isEqualTo("1");

            primary.stop();
            primary.restart();
            increment(primary);
            awaitLevel(replica, primary);
            assertThat(info(primary, "sync_full")).isEqualTo("0");
            try (Client client = replica.connect()) {
                client.call("SELECT", 5);
                assertThat(client.call("GET", "count")).isEqualTo(Reply.bulk("3"));
            }
        }
    }

    @Test
    @Tag("compat")
    void aChainFollowsAPromotionWithNoFullSync() {
        try (Server first = Launch.kermes().start();
                Server second = Launch.kermes().start();
                Server third = Launch.kermes().start()) {
            follow(second, first);
            increment(first);
            awaitLevel(second, first);
            follow(third, second);
            increment(first);
            awaitLevel(third, first);
            first.kill();
            second.call("REPLICAOF", "NO", "ONE");
            increment(second);
            awaitLevel(third, second);
            assertThat(info(second, "sync_full")).isEqualTo("1");
            try (Client client = third.connect()) {
                client.call("SELECT", 5);
                assertThat(client.call("GET", "count")).isEqualTo(Reply.bulk("3"));
            }
        }
    }

    @Test
    void aPrimaryThatComesBackEmptyYieldsAndOneThatIsStoppedHandsOver() {
        try (Server primary = safe().start();
                Server replica =
                        safe().with("replicaof", Server.HOST, primary.port()).start()) {
            primary.call("REPLICAOF", "NO", "ONE");
            primary.call("SET", "precious", 1);
            awaitLevel(replica, primary);

            primary.restart();
            awaitInfo(primary, "master_standing", "behind");
            assertThat(primary.call("GET", "precious").text()).startsWith("LOADING");
            assertThat(primary.call("PING").text()).startsWith("BEHIND");
            assertThat(replica.call("GET", "precious")).isEqualTo(Reply.bulk("1"));
            replica.call("REPLICAOF", "NO", "ONE");
            follow(/* replica= */ primary, /* primary= */ replica);

            replica.call("SET", "precious", 2);
            assertThat(replica.stop()).isZero();
            assertThat(info(primary, "role")).isEqualTo("master");
            assertThat(primary.call("INCR", "precious")).isEqualTo(Reply.integer(3));
        }
    }

    @Test
    @Tag("compat")
    void aPrimaryThatComesBackWithEverythingLeadsAgain() {
        try (Server primary = safe().with("appendonly", "yes").start();
                Server replica = safe().start()) {
            primary.call("REPLICAOF", "NO", "ONE");
            follow(replica, primary);
            primary.call("SET", "a", 1);
            awaitLevel(replica, primary);
            primary.restart();
            awaitInfo(primary, "master_standing", "appointed");
            assertThat(primary.call("INCR", "a")).isEqualTo(Reply.integer(2));
            awaitLevel(replica, primary);
            assertThat(info(primary, "sync_full")).isEqualTo("0");
        }
    }

    @Test
    @Tag("compat")
    void theRoleOutlastsARestartOnceTheFileIsRewritten() {
        try (Server primary = Launch.kermes().start();
                Server replica = Launch.kermes().configFile("save \"\"\n").start()) {
            follow(replica, primary);
            assertThat(replica.call("CONFIG", "REWRITE")).isEqualTo(Reply.OK);
            replica.restart();
            awaitLevel(replica, primary);
            replica.call("REPLICAOF", "NO", "ONE");
            assertThat(replica.call("CONFIG", "REWRITE")).isEqualTo(Reply.OK);
            assertThat(replica.folder().resolve("redis.conf")).content().doesNotContain("replicaof");
        }
    }

    @Test
    @Tag("compat")
    void aPrimaryThatHasHandedOverStaysToRefuseWrites() {
        try (Server primary = Launch.kermes().with("handover-on-sigterm", "yes").start();
                Server replica = Launch.redis().start();
                Client client = primary.connect()) {
            follow(replica, primary);
            ProcessHandle.of(primary.pid()).orElseThrow().destroy();
            eventually().until(() -> client.call("SET", "a", 1).isError());
            eventually()
                    .during(Duration.ofMillis(300))
                    .until(() -> client.call("SET", "a", 1).text().startsWith("READONLY"));
            assertThat(primary.awaitExit()).isZero();
        }
    }

    @Test
    @Tag("compat")
    void aReplicaFreesItsOldDataBeforeItLoadsTheNew() {
        try (Server primary = Launch.redis()
                        .with("rdbcompression", "no")
                        .with("repl-diskless-sync-delay", 0)
                        .start();
                Server replica = Launch.kermes().start();
                Client client = replica.connect()) {
            primary.call("EVAL", "for i = 1, 500 do redis.call('SET', i, string.rep('x', 100000)) end", 0);
            client.call("EVAL", "for i = 1, 300000 do redis.call('SET', i, i) end", 0);
            client.call("REPLICAOF", Server.HOST, primary.port());
            eventually().pollInterval(Duration.ofMillis(1)).until(() -> {
                Map<String, String> fields = client.fields("INFO");
                if (fields.containsKey("loading_loaded_bytes")
                        || fields.get("master_link_status").equals("up")) {
                    assertThat(fields).containsEntry("lazyfree_pending_objects", "0");
                }
                return fields.get("master_link_status").equals("up");
            });
            assertThat(client.call("DBSIZE")).isEqualTo(Reply.integer(500));
        }
    }

    /** The JDK reads its hosts file at each look-up, and opening a pipe that nobody writes to never ends. */
    @Test
    @Tag("compat")
    void aNameServerThatNeverAnswersStallsNothing(@TempDir Path folder) {
        Tool.run("mkfifo", folder.resolve("hosts").toString());
        try (Server primary = Launch.kermes().start();
                Server replica = Launch.kermes()
                        .env(Launch.KERMES_JAVA_OPTS, "-Djdk.net.hosts.file=" + folder.resolve("hosts"))
                        .start()) {
            assertThat(replica.call("REPLICAOF", "primary.invalid", primary.port()))
                    .isEqualTo(Reply.OK);
            awaitInfo(replica, "master_link_fault", "it has been silent for too long");
            follow(replica, primary);
        }
    }

    private static Launch safe() {
        return Launch.kermes()
                .with("yield-to-replicas", "yes")
                .with("yield-timeout", 0)
                .with("handover-on-sigterm", "yes");
    }

    private static void increment(Server server) {
        try (Client client = server.connect()) {
            client.call("SELECT", 5);
            client.call("INCR", "count");
        }
    }
}
