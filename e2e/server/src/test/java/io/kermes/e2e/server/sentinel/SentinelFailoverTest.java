package io.kermes.e2e.server.sentinel;

import static io.kermes.e2e.server.replication.Replicas.awaitInfo;
import static io.kermes.e2e.server.replication.Replicas.awaitLevel;
import static io.kermes.e2e.server.replication.Replicas.eventually;
import static io.kermes.e2e.server.sentinel.Deployment.NAME;
import static io.kermes.e2e.server.sentinel.Deployment.awaitFollowing;
import static io.kermes.e2e.server.sentinel.Deployment.fieldOfEach;
import static io.kermes.e2e.server.sentinel.Deployment.primaryField;
import static io.kermes.e2e.server.sentinel.Deployment.primaryPort;
import static io.kermes.e2e.server.sentinel.Deployment.safeNode;
import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.e2e.harness.Client;
import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.Server;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SentinelFailoverTest {
    private static final int DOWN_AFTER_MS = 1500;

    /** No test lasts this long, so a failover cannot be due to it. */
    private static final int NEVER_DOWN_MS = 600_000;

    @AutoClose
    private final Deployment deployment = new Deployment();

    @Test
    void theReplicaOfTheBestPriorityReplacesADeadPrimary() {
        deployment
                .withNodes(Launch.redis(), Launch.redis(), Launch.redis().with("replica-priority", 5))
                .withSentinels(DOWN_AFTER_MS, Launch.kermesSentinel());
        Server old = deployment.nodes.getFirst();
        Server preferred = deployment.nodes.getLast();
        try (Client listener = deployment.sentinels.getFirst().connect()) {
            listener.call("SUBSCRIBE", "+switch-master");
            old.kill();
            assertThat(listener.read().texts().getLast())
                    .isEqualTo("shop 127.0.0.1 " + old.port() + " 127.0.0.1 " + preferred.port());
        }
        assertThat(preferred.call("SET", "a", 1)).isEqualTo(Reply.OK);
        awaitFollowing(deployment.nodes.get(1), preferred);
    }

    @Tag("compat")
    @ParameterizedTest(name = "sentinels {0} over nodes {1}")
    @CsvSource({"KKK, KKK", "KKK, RR", "RRR, KK", "KRR, KR", "KKR, RK"})
    void kermesAndRedisFailOverOneAnother(String sentinels, String nodes) {
        deployment
                .withNodes(launches(nodes, Launch::kermes, Launch::redis))
                .withSentinels(DOWN_AFTER_MS, launches(sentinels, Launch::kermesSentinel, Launch::redisSentinel));
        Server old = deployment.nodes.getFirst();
        old.call("SET", "count", 1);
        deployment.awaitCalm(old);
        old.kill();
        Server successor = deployment.awaitSuccessorOf(old);
        assertThat(successor.call("INCR", "count")).isEqualTo(Reply.integer(2));
        deployment.nodes.stream()
                .skip(1)
                .filter(node -> !node.equals(successor))
                .forEach(node -> awaitFollowing(node, successor));
    }

    @Test
    @Tag("compat")
    void sentinelsLetAPrimaryGoOnWithoutItsSilentReplica() {
        deployment
                .withNodes(Launch.kermes().with("isolation-timeout", 1500), Launch.redis())
                .withSentinels(NEVER_DOWN_MS, Launch.kermesSentinel(), Launch.kermesSentinel(), Launch.redisSentinel());
        Server primary = deployment.nodes.getFirst();
        deployment.sentinels.subList(1, 3).forEach(Server::freeze);
        deployment.nodes.getLast().freeze();
        awaitInfo(primary, "master_isolated", "1");
        eventually()
                .during(Duration.ofSeconds(1))
                .until(() -> primary.call("SET", "a", 1).isError());
        deployment.sentinels.subList(1, 3).forEach(Server::thaw);
        awaitInfo(primary, "connected_slaves", "0");
        assertThat(primary.call("SET", "a", 1)).isEqualTo(Reply.OK);
        assertThat(deployment.sentinels).anyMatch(sentinel -> sentinel.log().contains("+supervised"));
        deployment.nodes.getLast().kill();
    }

    /** A folder in the place of the temporary file stops even root from writing. */
    @Test
    @Tag("compat")
    void aConfigFileThatCannotBeWrittenHindersNoFailover() throws IOException {
        deployment
                .withNodes(Launch.redis(), Launch.kermes().configFile("save \"\"\n"))
                .withSentinels(DOWN_AFTER_MS, Launch.kermesSentinel());
        Server old = deployment.nodes.getFirst();
        Server replica = deployment.nodes.getLast();
        Files.createDirectory(replica.folder().resolve("redis.conf.tmp"));
        old.kill();
        assertThat(deployment.awaitSuccessorOf(old).call("SET", "a", 1)).isEqualTo(Reply.OK);
        assertThat(replica.call("CONFIG", "REWRITE").isError()).isTrue();
        eventually().untilAsserted(() -> assertThat(replica.log()).containsOnlyOnce("CONFIG REWRITE failed"));
    }

    @Test
    @Tag("compat")
    void aPrimaryThatIsBackEmptyIsReplacedAtOnceAndFollows() {
        deployment.withNodes(safeNode(), safeNode()).withSentinels(NEVER_DOWN_MS, Launch.kermesSentinel());
        Server old = deployment.nodes.getFirst();
        old.call("SET", "precious", 1);
        deployment.awaitCalm(old);
        old.restart();
        deployment.awaitCalm(deployment.awaitSuccessorOf(old));
        assertThat(old.call("GET", "precious")).isEqualTo(Reply.bulk("1"));
    }

    @Test
    @Tag("compat")
    void afterAllHaveRestartedTheNodeWithTheNewestDataLeads() {
        deployment
                .withNodes(
                        safeNode(),
                        safeNode().with("appendonly", "yes"),
                        safeNode().with("appendonly", "yes"))
                .withSentinels(DOWN_AFTER_MS, Launch.kermesSentinel());
        Server old = deployment.nodes.getFirst();
        Server newest = deployment.nodes.getLast();
        Server sentinel = deployment.sentinels.getFirst();
        deployment.nodes.get(1).stop();
        old.call("SET", "latest", 1);
        awaitLevel(newest, old);
        sentinel.kill();
        newest.stop();
        old.kill();
        deployment.nodes.get(1).restart();
        newest.restart();
        sentinel.restart();

        assertThat(deployment.awaitSuccessorOf(old)).isSameAs(newest);
        old.restart();
        deployment.awaitCalm(newest);
        assertThat(old.call("GET", "latest")).isEqualTo(Reply.bulk("1"));
    }

    @Test
    @Tag("compat")
    void handoversUnderLoadLoseNoWriteAndCloseTheOldPrimarysClients() throws Exception {
        deployment
                .withNodes(ours(safeNode()), ours(safeNode()), ours(safeNode()))
                .withSentinels(
                        NEVER_DOWN_MS,
                        ours(Launch.kermesSentinel()),
                        ours(Launch.kermesSentinel()),
                        ours(Launch.kermesSentinel()));
        Server sentinel = deployment.sentinels.getLast();
        Server primary = deployment.nodes.getFirst();
        try (var writer = new SentinelWriter(sentinel)) {
            primary = handOver(
                    primary,
                    writer,
                    _ -> assertThat(sentinel.call("SENTINEL", "FAILOVER", NAME, "COORDINATED"))
                            .isEqualTo(Reply.OK));
            primary = handOver(
                    primary, writer, old -> assertThat(old.call("FAILOVER")).isEqualTo(Reply.OK));
            primary = handOver(primary, writer, old -> {
                assertThat(old.stop()).isZero();
                old.restart();
            });
            List<String> acknowledged = writer.stop();
            assertThat(new HashSet<>(
                                    primary.call("SMEMBERS", SentinelWriter.KEY).texts())
                            .containsAll(acknowledged))
                    .as("every acknowledged write is there")
                    .isTrue();
        }
    }

    @Test
    @Tag("compat")
    void aCoordinatedFailoverWorksOnRedisNodesAndExcludesASecond() {
        deployment.withNodes(Launch.redis(), Launch.redis()).withSentinels(NEVER_DOWN_MS, Launch.kermesSentinel());
        try (Client client = deployment.sentinels.getFirst().connect()) {
            List<String> failover = List.of("SENTINEL", "FAILOVER", NAME, "COORDINATED");
            assertThat(client.pipeline(List.of(failover, failover)))
                    .containsExactly(Reply.OK, Reply.error("INPROG Failover already in progress"));
        }
        deployment.awaitCalm(deployment.awaitSuccessorOf(deployment.nodes.getFirst()));
    }

    @Test
    @Tag("compat")
    void whatIsOfAnotherInstallationIsLeftAlone() {
        deployment
                .withNodes(ours(Launch.kermes()), ours(Launch.kermes()))
                .withSentinels(DOWN_AFTER_MS, ours(Launch.kermesSentinel()));
        Server primary = deployment.nodes.getFirst();
        Server replica = deployment.nodes.getLast();
        Server sentinel = deployment.sentinels.getFirst();
        String id = "a".repeat(40);
        for (String installation : List.of("", ",theirs")) {
            sentinel.call(
                    "PUBLISH",
                    "__sentinel__:hello",
                    "127.0.0.1," + replica.port() + "," + id + ",9,shop,127.0.0.1," + replica.port() + ",9"
                            + installation);
        }
        assertThat(primaryPort(sentinel)).isEqualTo(primary.port());
        assertThat(primaryField(sentinel, "num-other-sentinels")).isEqualTo("0");
        assertThat(sentinel.call("SENTINEL", "IS-MASTER-DOWN-BY-ADDR", Server.HOST, primary.port(), 9, id))
                .isEqualTo(Reply.error("ERR This sentinel is of another installation"));

        replica.call("CONFIG", "SET", "installation-id", "theirs");
        primary.kill();
        eventually()
                .until(() ->
                        fieldOfEach(sentinel, "REPLICAS", "flags").getFirst().contains("s_down"));
        assertThat(sentinel.call("SENTINEL", "FAILOVER", NAME).text()).startsWith("NOGOODSLAVE");
        assertThat(sentinel.log()).contains("+stranger").doesNotContain("+selected-slave");
        awaitInfo(replica, "role", "slave");
    }

    private Server handOver(Server old, SentinelWriter writer, Consumer<Server> start) {
        writer.awaitProgress();
        try (Client idle = old.connect()) {
            start.accept(old);
            assertThat(idle.readUntilClosed()).isEmpty();
        }
        Server successor = deployment.awaitSuccessorOf(old);
        writer.awaitProgress();
        writer.whilePaused(() -> deployment.awaitCalm(successor));
        return successor;
    }

    private static Launch ours(Launch launch) {
        return launch.with("installation-id", "ours");
    }

    private static Launch[] launches(String letters, Supplier<Launch> kermes, Supplier<Launch> redis) {
        return letters.chars()
                .mapToObj(letter -> letter == 'K' ? kermes.get() : redis.get())
                .toArray(Launch[]::new);
    }
}
