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
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class IsolationTest {
    private static final Reply CUT_OFF = Reply.error("NOREPLICAS This primary is cut off from its replicas");
    private static final Duration TIMEOUT = Duration.ofSeconds(1);

    @Test
    void writesStopWhileTheReplicasAreSilent() {
        try (Server primary = fenced().start();
                Server replica = Launch.kermes().start()) {
            pair(replica, primary);
            replica.freeze();
            awaitInfo(primary, "master_isolated", "1");
            assertThat(primary.call("SET", "a", 2)).isEqualTo(CUT_OFF);
            assertThat(primary.call("EVAL", "return redis.call('SET', 'a', 2)", 0)
                            .text())
                    .contains(CUT_OFF.text());
            assertThat(primary.call("GET", "a")).isEqualTo(Reply.bulk("1"));
            replica.thaw();
            eventually().until(() -> primary.call("SET", "a", 3).equals(Reply.OK));
        }
    }

    @Test
    @Tag("compat")
    void aDroppedReplicaIsMissedUntilASupervisorSpeaks() {
        try (Server primary = fenced().with("repl-timeout", 2).start();
                Server replica = Launch.kermes().start()) {
            pair(replica, primary);
            replica.freeze();
            awaitInfo(primary, "connected_slaves", "0");
            assertThat(primary.call("SET", "a", 2)).isEqualTo(CUT_OFF);
            assertThat(primary.call("REPLCONF", "supervised", 0).isError()).isTrue();
            assertThat(primary.call("REPLCONF", "supervised", 1)).isEqualTo(Reply.OK);
            assertStaysWritable(primary);
            replica.kill();
        }
    }

    @Test
    @Tag("compat")
    void aReplicaThatHangsUpIsNotMissed() {
        try (Server primary = fenced().start();
                Server replica = Launch.kermes().start()) {
            pair(replica, primary);
            replica.kill();
            assertStaysWritable(primary);
        }
    }

    @Test
    @Tag("compat")
    void aPrimaryThatWasReplacedWhileFrozenTakesNoWrite() {
        try (Server primary = fenced().start();
                Server replica = Launch.kermes().start();
                Client client = primary.connect()) {
            pair(replica, primary);
            primary.freeze();
            // Meanwhile acknowledgements gather in the frozen primary's socket.
            eventually()
                    .until(() -> Long.parseLong(info(replica, "master_last_io_seconds_ago")) > 2 * TIMEOUT.toSeconds());
            replica.call("REPLICAOF", "NO", "ONE");
            client.send("SET", "a", 2);
            primary.thaw();
            assertThat(client.read()).isEqualTo(CUT_OFF);
            awaitInfo(primary, "connected_slaves", "0");
            assertThat(client.call("SET", "a", 2)).isEqualTo(CUT_OFF);
            follow(/* replica= */ primary, /* primary= */ replica);
            assertThat(info(primary, "master_isolated")).isEqualTo("0");
        }
    }

    @Test
    @Tag("compat")
    void inAClusterAnotherOwnerOfSlotsIsContactEnough() {
        try (Server primary = fenced().with("cluster-enabled", "yes").start();
                Server replica = Launch.kermes().with("cluster-enabled", "yes").start();
                Server other = Launch.kermes().with("cluster-enabled", "yes").start()) {
            other.call("CLUSTER", "ADDSLOTS", 0);
            primary.call("CLUSTER", "ADDSLOTSRANGE", 1, 16_383);
            List.of(replica, other)
                    .forEach(node -> primary.call("CLUSTER", "MEET", Server.HOST, node.port(), node.busPort()));
            String id = primary.call("CLUSTER", "MYID").text();
            eventually().until(() -> replica.call("CLUSTER", "REPLICATE", id).equals(Reply.OK));
            awaitLevel(replica, primary);
            awaitConfirmation(primary);
            replica.freeze();
            assertStaysWritable(primary);
            other.freeze();
            awaitInfo(primary, "master_isolated", "1");
            other.thaw();
            awaitInfo(primary, "master_isolated", "0");
            replica.kill();
        }
    }

    private static Launch fenced() {
        return Launch.kermes().with("isolation-timeout", TIMEOUT.toMillis());
    }

    private static void pair(Server replica, Server primary) {
        follow(replica, primary);
        awaitConfirmation(primary);
    }

    private static void awaitConfirmation(Server primary) {
        try (Client client = primary.connect()) {
            eventually().until(() -> client.call("SET", "a", 1).equals(Reply.OK));
            assertThat(client.call("WAIT", 1, 0)).isEqualTo(Reply.integer(1));
        }
    }

    private static void assertStaysWritable(Server primary) {
        eventually()
                .during(TIMEOUT.multipliedBy(2))
                .until(() -> primary.call("SET", "a", 4).equals(Reply.OK));
    }
}
