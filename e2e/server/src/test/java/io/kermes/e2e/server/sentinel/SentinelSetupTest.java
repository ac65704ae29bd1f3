package io.kermes.e2e.server.sentinel;

import static io.kermes.e2e.server.replication.Replicas.eventually;
import static io.kermes.e2e.server.sentinel.Deployment.NAME;
import static io.kermes.e2e.server.sentinel.Deployment.conf;
import static io.kermes.e2e.server.sentinel.Deployment.fieldOfEach;
import static io.kermes.e2e.server.sentinel.Deployment.primaryField;
import static io.kermes.e2e.server.sentinel.Deployment.primaryPort;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kermes.e2e.harness.Client;
import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.Server;
import io.kermes.e2e.harness.Tool;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One sentinel, and what its file can say. */
@Tag("compat")
class SentinelSetupTest {
    private static final String FIRST_ID = "a".repeat(40);
    private static final String SECOND_ID = "b".repeat(40);

    @AutoClose
    private final Deployment deployment = new Deployment();

    @TempDir
    private Path folder;

    @Test
    void aVoteOutlastsACrashAndIsNotGivenWithoutADisk() throws IOException {
        Server primary = deployment.withNodes(Launch.redis()).nodes.getFirst();
        Server sentinel = start(Launch.kermes().with("sentinel"), conf(primary, 2, 60_000));
        assertThat(askForVote(sentinel, 5, FIRST_ID))
                .isEqualTo(Reply.array(Reply.integer(0), Reply.bulk(FIRST_ID), Reply.integer(5)));
        sentinel.restart();
        assertThat(askForVote(sentinel, 5, SECOND_ID))
                .isEqualTo(Reply.array(Reply.integer(0), Reply.bulk("*"), Reply.integer(5)));
        Files.createDirectory(sentinel.folder().resolve("redis.conf.tmp"));
        assertThat(askForVote(sentinel, 6, SECOND_ID).text()).startsWith("ERR Failed to save");
    }

    @Test
    void aNewSentinelAtAKnownAddressReplacesTheOldAndCanBeForgotten() {
        Server primary = deployment
                .withNodes(Launch.redis(), Launch.redis())
                .withSentinels(60_000, Launch.kermesSentinel())
                .nodes
                .getFirst();
        Server sentinel = deployment.sentinels.getFirst();
        try (Server peer = Launch.redisSentinel().start()) {
            for (String id : List.of(FIRST_ID, SECOND_ID)) {
                sentinel.call(
                        "PUBLISH",
                        "__sentinel__:hello",
                        "127.0.0.1," + peer.port() + "," + id + ",0,shop,127.0.0.1," + primary.port() + ",0");
                assertThat(fieldOfEach(sentinel, "SENTINELS", "runid")).containsExactly(id);
            }
            assertThat(sentinel.call("SENTINEL", "FORGET", NAME, Server.HOST, peer.port()))
                    .isEqualTo(Reply.integer(1));
        }
        assertThat(sentinel.folder().resolve("sentinel.conf"))
                .content()
                .contains("known-replica")
                .doesNotContain("known-sentinel");
        assertThat(sentinel.call("SENTINEL", "FORGET", NAME, Server.HOST, primary.port())
                        .isError())
                .isTrue();
        assertThat(sentinel.call("SENTINEL", "REMOVE", NAME)).isEqualTo(Reply.OK);
        assertThat(sentinel.folder().resolve("sentinel.conf")).content().doesNotContain(NAME);
    }

    @Test
    void aNameWithNoAddressIsDownUntilItHasOne() throws IOException {
        Path hosts = Files.writeString(folder.resolve("hosts"), "");
        deployment.withNodes(Launch.redis(), Launch.redis().with("replica-announce-ip", "second.invalid"));
        Server sentinel = startWithNames(hosts);
        eventually().until(() -> primaryField(sentinel, "flags").contains("s_down"));
        Files.writeString(hosts, "127.0.0.1 first.invalid\n");
        eventually()
                .untilAsserted(() ->
                        assertThat(fieldOfEach(sentinel, "REPLICAS", "ip")).containsExactly("second.invalid"));
        assertThat(sentinel.call("SENTINEL", "GET-MASTER-ADDR-BY-NAME", NAME).texts())
                .startsWith("first.invalid");
        Files.writeString(hosts, "127.0.0.1 second.invalid\n");
        deployment.nodes.getFirst().kill();
        eventually()
                .untilAsserted(() -> assertThat(sentinel.call("SENTINEL", "GET-MASTER-ADDR-BY-NAME", NAME)
                                .texts())
                        .startsWith("second.invalid"));
    }

    @Test
    void aNameServerThatNeverAnswersStallsNoFailover() {
        Tool.run("mkfifo", folder.resolve("hosts").toString());
        Server primary =
                deployment.withNodes(Launch.redis(), Launch.redis()).nodes.getFirst();
        Server sentinel = start(resolvingBy(folder.resolve("hosts")), conf(primary, 1, 1000) + """
                sentinel resolve-hostnames yes
                sentinel known-replica shop stalled.invalid 1
                """);
        assertThat(sentinel.call("SENTINEL", "MONITOR", "other", "stalled.invalid", 1, 1))
                .isEqualTo(Reply.OK);
        eventually()
                .until(() ->
                        fieldOfEach(sentinel, "REPLICAS", "master-link-status").contains("ok"));
        primary.kill();
        assertThat(deployment.awaitSuccessorOf(primary)).isSameAs(deployment.nodes.getLast());
    }

    @Test
    void scriptsHearOfAFailoverThroughRenamedCommands() throws IOException {
        Path script = Files.writeString(folder.resolve("my script"), "#!/bin/sh\necho \"$#: $*\" >> heard\n");
        Files.setPosixFilePermissions(script, PosixFilePermissions.fromString("rwx------"));
        Server primary = deployment
                .withNodes(Launch.redis(), Launch.redis().with("rename-command", "SLAVEOF", "OBEY"))
                .nodes
                .getFirst();
        Server sentinel = start(Launch.kermesSentinel(), conf(primary, 1, 60_000) + """
                sentinel rename-command shop slaveof OBEY
                sentinel notification-script shop "%s"
                sentinel client-reconfig-script shop "%s"
                """.formatted(script, script));
        eventually().until(() -> !sentinel.call("SENTINEL", "FAILOVER", NAME).isError());
        String move = "127.0.0.1 " + primary.port() + " 127.0.0.1 "
                + deployment.awaitSuccessorOf(primary).port();
        eventually()
                .untilAsserted(() -> assertThat(sentinel.folder().resolve("heard"))
                        .content()
                        .contains("2: +switch-master shop " + move, "7: shop leader start " + move));
    }

    @Test
    void passwordsComeFromFilesAndFollowThem() throws IOException {
        Server primary = deployment.withNodes(Launch.redis()).nodes.getFirst();
        primary.call("CONFIG", "SET", "requirepass", "rotated");
        Path own = Files.writeString(folder.resolve("own"), "hidden\n");
        Path nodes = Files.writeString(folder.resolve("nodes"), "outdated\n");
        Server sentinel = start(Launch.kermesSentinel(), conf(primary, 1, 500) + """
                requirepass-file %s
                sentinel sentinel-pass-file %s
                sentinel auth-pass-file shop %s
                """.formatted(own, own, nodes));
        try (Client client = sentinel.connect()) {
            assertThat(client.call("SENTINEL", "MYID").text()).startsWith("NOAUTH");
            client.call("AUTH", "hidden");
            eventually().until(() -> client.call("INFO").text().contains("status=odown"));
            Files.writeString(nodes, "rotated\n");
            eventually().until(() -> client.call("INFO").text().contains("status=ok"));
            assertThat(client.call("SENTINEL", "FLUSHCONFIG")).isEqualTo(Reply.OK);
        }
        assertThat(sentinel.folder().resolve("sentinel.conf"))
                .content()
                .doesNotContain("hidden", "outdated", "rotated");
    }

    @Test
    void theDirectivesOfTheStockFileStartIt() {
        Server primary = deployment.withNodes(Launch.redis()).nodes.getFirst();
        Server sentinel = start(Launch.kermesSentinel(), conf(primary, 2, 30_000) + """
                protected-mode no
                port 26379
                daemonize no
                pidfile sentinel.pid
                loglevel notice
                logfile ""
                dir .
                sentinel parallel-syncs shop 1
                acllog-max-len 128
                sentinel deny-scripts-reconfig yes
                SENTINEL resolve-hostnames no
                SENTINEL announce-hostnames no
                SENTINEL master-reboot-down-after-period shop 0
                """);
        assertThat(primaryPort(sentinel)).isEqualTo(primary.port());
        assertThat(sentinel.stop()).isZero();
    }

    @Test
    void aBadLineIsNamed() {
        assertThatThrownBy(() -> Launch.kermesSentinel()
                        .configFile("\nsentinel parallel-syncs shop 1\n")
                        .start())
                .hasMessageContaining("sentinel.conf:2: sentinel parallel-syncs: no 'sentinel monitor' line");
    }

    private Server startWithNames(Path hosts) {
        return start(
                resolvingBy(hosts),
                conf(deployment.nodes.getFirst(), 1, 1000).replace(Server.HOST, "first.invalid") + """
                sentinel resolve-hostnames yes
                sentinel announce-hostnames yes
                """);
    }

    private static Launch resolvingBy(Path hosts) {
        return Launch.kermesSentinel()
                .env(Launch.KERMES_JAVA_OPTS, "-XX:TieredStopAtLevel=1 -Djdk.net.hosts.file=" + hosts);
    }

    private Server start(Launch launch, String file) {
        deployment.sentinels.add(launch.configFile(file).start());
        return deployment.sentinels.getLast();
    }

    private Reply askForVote(Server sentinel, int epoch, String candidate) {
        return sentinel.call(
                "SENTINEL",
                "IS-MASTER-DOWN-BY-ADDR",
                Server.HOST,
                deployment.nodes.getFirst().port(),
                epoch,
                candidate);
    }
}
