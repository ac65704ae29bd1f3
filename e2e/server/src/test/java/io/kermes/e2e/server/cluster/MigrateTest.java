package io.kermes.e2e.server.cluster;

import static io.kermes.e2e.server.cluster.LocalCluster.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.e2e.harness.Client;
import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.Server;
import io.kermes.e2e.server.replication.Replicas;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** MIGRATE outside a cluster, to a real Redis. */
class MigrateTest {
    private static final int PATIENT_MS = 60_000;

    @AutoClose
    private static final Server SOURCE = Launch.kermes().start();

    @AutoClose
    private static final Server TARGET = Launch.redis().start();

    @BeforeEach
    void empty() {
        SOURCE.call("FLUSHALL");
        TARGET.call("FLUSHALL");
    }

    @Test
    void movesValuesWithTheirExpiryOnOneConnection() {
        SOURCE.call("SET", "text", "value", "EX", 1000);
        SOURCE.call("RPUSH", "list", "a", "b");
        SOURCE.call("SETRANGE", "large", 8 << 20, "x");
        SOURCE.call("CONFIG", "SET", "rdbcompression", "no");
        assertThat(migrate("list", "COPY")).isEqualTo(Reply.OK);
        String connections = Replicas.info(TARGET, "total_connections_received");
        assertThat(migrate("", "REPLACE", "KEYS", "text", "none", "list", "text", "large"))
                .isEqualTo(Reply.OK);
        assertThat(Long.parseLong(Replicas.info(TARGET, "total_connections_received")))
                .isEqualTo(Long.parseLong(connections) + 1);
        assertThat(SOURCE.call("DBSIZE").asLong()).isZero();
        assertThat(TARGET.call("TTL", "text").asLong()).isBetween(900L, 1000L);
        assertThat(TARGET.call("LRANGE", "list", 0, -1)).isEqualTo(Reply.bulks("a", "b"));
        assertThat(TARGET.call("STRLEN", "large").asLong()).isEqualTo((8 << 20) + 1);
        assertThat(migrate("text")).isEqualTo(Reply.status("NOKEY"));
    }

    @Test
    void deletesOnlyWhatTheTargetTookAndTellsReplicas() {
        SOURCE.call("MSET", "a", 1, "b", 2, "c", 3);
        TARGET.call("SET", "b", "busy");
        try (Server replica = Launch.redis().start()) {
            Replicas.follow(replica, SOURCE);
            assertThat(migrate("", "KEYS", "a", "b", "c").text())
                    .startsWith("ERR Target instance replied with error: BUSYKEY");
            Replicas.awaitLevel(replica, SOURCE);
            assertThat(List.of(SOURCE, replica))
                    .allSatisfy(server -> assertThat(server.call("KEYS", "*")).isEqualTo(Reply.bulks("b")));
        }
    }

    @Test
    void refusedLoginOrDatabaseKeepsTheKey() {
        SOURCE.call("SET", "a", 1);
        TARGET.call("ACL", "SETUSER", "mover", "on", ">keys", "+@all", "allkeys");
        assertThat(migrate("a", "AUTH2", "mover", "wrong").text()).contains("WRONGPASS");
        assertThat(SOURCE.call("MIGRATE", Server.HOST, TARGET.port(), "a", 99, PATIENT_MS)
                        .text())
                .contains("out of range");
        assertThat(migrate("a", "REPLACE", "AUTH2", "mover", "keys")).isEqualTo(Reply.OK);
    }

    @Test
    void silentTargetTimesOutAndTheKeyStays() throws IOException {
        SOURCE.call("SET", "a", 1);
        try (Relay link = new Relay(TARGET.port())) {
            link.cutBefore("RESTORE");
            assertThat(SOURCE.call("MIGRATE", Server.HOST, link.port(), "a", 0, 100)
                            .text())
                    .startsWith("IOERR");
        }
        assertThat(SOURCE.call("GET", "a")).isEqualTo(Reply.bulk("1"));
    }

    @Test
    void onlyUsersOfAKeyInFlightWait() throws IOException {
        CompletableFuture<Void> sent = new CompletableFuture<>();
        CompletableFuture<Void> unblocked = new CompletableFuture<>();
        try (Relay link = new Relay(TARGET.port());
                Client mover = SOURCE.connect();
                Client writer = SOURCE.connect();
                Client script = SOURCE.connect()) {
            link.at("RESTORE", () -> {
                sent.complete(null);
                unblocked.join();
            });
            mover.call("SET", "a", "old");
            mover.send("MIGRATE", Server.HOST, link.port(), "a", 0, PATIENT_MS);
            sent.join();
            writer.send("APPEND", "a", "new");
            script.send("EVAL", "return redis.call('get', 'a')", 0);
            assertThat(SOURCE.call("SET", "other", 1)).isEqualTo(Reply.OK);
            unblocked.complete(null);
            assertThat(mover.read()).isEqualTo(Reply.OK);
            assertThat(writer.read()).isEqualTo(Reply.integer(3));
            assertThat(script.read()).isNotEqualTo(Reply.bulk("old"));
            assertThat(TARGET.call("GET", "a")).isEqualTo(Reply.bulk("old"));
        }
    }

    @Test
    void keyInFlightIsNotEvicted() throws IOException {
        SOURCE.call("MSET", "a", 1, "spare", 2);
        try (Relay link = new Relay(TARGET.port());
                Client mover = SOURCE.connect()) {
            link.cutBefore("RESTORE");
            mover.send("MIGRATE", Server.HOST, link.port(), "a", 0, PATIENT_MS);
            link.awaitCut();
            SOURCE.call("CONFIG", "SET", "maxmemory-policy", "allkeys-random", "maxmemory", 1);
            eventually().until(() -> SOURCE.call("EXISTS", "spare").asLong() == 0);
            SOURCE.call("CONFIG", "SET", "maxmemory", 0);
            link.mend();
            assertThat(mover.read().text()).startsWith("IOERR");
        }
        assertThat(SOURCE.call("GET", "a")).isEqualTo(Reply.bulk("1"));
    }

    @Test
    void scriptCannotMigrate() {
        assertThat(SOURCE.call(
                                "EVAL",
                                "return redis.call('migrate', ARGV[1], ARGV[2], 'a', 0, 1)",
                                0,
                                Server.HOST,
                                TARGET.port())
                        .text())
                .contains("a transaction or a script cannot");
    }

    private static Reply migrate(String key, Object... options) {
        return SOURCE.call(
                Stream.concat(Stream.of("MIGRATE", Server.HOST, TARGET.port(), key, 0, PATIENT_MS), Stream.of(options))
                        .toArray());
    }
}
