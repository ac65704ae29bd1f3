package io.kermes.e2e.server;

import static io.kermes.e2e.server.replication.Replicas.awaitInfo;
import static io.kermes.e2e.server.replication.Replicas.eventually;
import static io.kermes.e2e.server.replication.Replicas.follow;
import static io.kermes.e2e.server.replication.Replicas.info;
import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.e2e.harness.Client;
import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.PortLease;
import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.Server;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HealthPortTest {
    private static final String READY = "200 ready";
    private static final String UNSYNCED = "503 a replica that has yet to sync";

    private final PortLease health = PortLease.acquire();

    @AfterEach
    void releasePort() {
        health.close();
    }

    @Test
    void aReplicaIsReadyFromItsFirstSyncOn(@TempDir Path folder) throws IOException {
        Path password = Files.writeString(folder.resolve("password"), "sesame\n");
        try (Server primary = Launch.kermes()
                        .with("user", "copier", "on", ">sesame", "+@all")
                        .start();
                Server replica = probed().configFile("masteruser copier\nmasterauth-file " + password + "\n")
                        .start()) {
            assertThat(get("/readyz")).isEqualTo(READY);
            replica.call("REPLICAOF", Server.HOST, health.busPort());
            assertThat(get("/readyz")).isEqualTo(UNSYNCED);
            assertThat(get("/livez?verbose")).isEqualTo("200 alive");

            follow(replica, primary);
            primary.kill();
            awaitInfo(replica, "master_link_status", "down");
            assertThat(get("/readyz")).isEqualTo(READY);

            assertThat(replica.call("CONFIG", "REWRITE")).isEqualTo(Reply.OK);
            assertThat(replica.folder().resolve("redis.conf"))
                    .content()
                    .contains("masterauth-file")
                    .doesNotContain("sesame");

            assertThat(get("/")).startsWith("404");
            assertThat(get("/" + "x".repeat(1100))).startsWith("400");
            assertThat(ask("DELETE /livez")).startsWith("405");
        }
    }

    @Test
    @Tag("compat")
    void aPrimaryIsReadyOnceAppointedAndStaysSoWhenDemoted() {
        try (Server primary = probed().with("yield-to-replicas", "yes")
                        .with("yield-timeout", 0)
                        .start();
                Server replica = Launch.kermes().start()) {
            assertThat(get("/readyz")).isEqualTo("503 a primary that may have less than its replicas");
            primary.call("REPLICAOF", "NO", "ONE");
            follow(replica, primary);
            assertThat(get("/readyz")).isEqualTo(READY);
            primary.call("REPLICAOF", Server.HOST, health.busPort());
            assertThat(info(primary, "role")).isEqualTo("slave");
            assertThat(get("/readyz")).isEqualTo(READY);
        }
    }

    @Test
    @Tag("compat")
    void aClusterPrimaryNeedsSlots() {
        try (Server node = probed().with("cluster-enabled", "yes").start()) {
            assertThat(get("/readyz")).isEqualTo("503 a primary that owns no slots");
            node.call("CLUSTER", "ADDSLOTS", 1);
            assertThat(get("/readyz")).isEqualTo(READY);
        }
    }

    @Test
    @Tag("compat")
    void aServerLivesThroughABusyScriptAndALoad() {
        try (Server server = probed().with("busy-reply-threshold", 10)
                        .with("enable-debug-command", "yes")
                        .start();
                Client client = server.connect()) {
            client.send("EVAL", "while true do end", 0);
            eventually().until(() -> server.call("PING").isError());
            assertThat(get("/livez")).isEqualTo("200 alive");
            server.call("SCRIPT", "KILL");
            assertThat(client.read().isError()).isTrue();

            client.call("CONFIG", "SET", "key-load-delay", 100_000, "busy-reply-threshold", 5000);
            client.call("EVAL", "for i = 1, 1000 do redis.call('SET', i, i) end", 0);
            client.send("DEBUG", "RELOAD");
            eventually().until(() -> get("/readyz").equals("503 loading its data"));
            assertThat(get("/livez")).isEqualTo("200 alive");
        }
    }

    private Launch probed() {
        return Launch.kermes().with("health-port", health.port());
    }

    private String get(String path) {
        return ask("GET " + path);
    }

    /** The status code and the body. */
    private String ask(String request) {
        try (Client client = Client.connect(health.port())) {
            client.sendRaw(request + " HTTP/1.1\r\nHost: localhost\r\n\r\n");
            List<String> lines = client.readUntilClosed().lines().toList();
            return lines.getFirst().split(" ", -1)[1] + " " + lines.getLast();
        }
    }
}
