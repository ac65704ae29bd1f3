package io.kermes.e2e.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

final class ServerTest {
    @Test
    void restartKeepsThePortAndTheFolder() {
        try (Server server = Launch.valkey()
                .configFile("appendonly yes\nappendfsync always\n")
                .start()) {
            server.call("SET", "k", "v");
            long firstPid = server.pid();

            server.restart();

            assertThat(server.pid()).isNotEqualTo(firstPid);
            assertThat(server.call("GET", "k")).isEqualTo(Reply.bulk("v"));
            assertThat(server.stop()).isZero();
        }
    }

    @Test
    void savesOnlyWhenAskedAndStartsOnAPreparedFolder(@TempDir Path folder) {
        try (Server server =
                Launch.redis().with("dir", folder).with("save", 3600, 1).start()) {
            server.call("SET", "k", "saved");
            server.stop();
        }
        try (Server server = Launch.redis().with("dir", folder).start()) {
            server.call("SET", "k", "not saved");
            server.stop();
            server.restart();

            assertThat(server.call("GET", "k")).isEqualTo(Reply.bulk("saved"));
        }
    }

    @Test
    void busPortIsWhereAClusterNodeListens() {
        try (Server server = Launch.redis().with("cluster-enabled", "yes").start()) {
            assertThat(server.call("CLUSTER", "NODES").text()).contains(server.port() + "@" + server.busPort());
        }
    }

    @Test
    void failedStartShowsTheLog() {
        assertThatThrownBy(() -> Launch.redis().with("no-such-directive", 1).start())
                .hasMessageContainingAll("exited with status 1", "no-such-directive");
    }

    @Test
    void deathFailsTheTest() {
        Server server = Launch.redis().start();
        try (Client client = server.connect()) {
            client.send("SHUTDOWN");
        }
        await().until(() -> ProcessHandle.of(server.pid()).isEmpty());

        assertThatThrownBy(server::close).hasMessageContaining("exited with status 0");
        assertThat(server.folder()).doesNotExist();
    }

    @Test
    void internalErrorFailsTheTest() {
        Server server = Launch.redis().with("enable-debug-command", "yes").start();
        server.call("DEBUG", "LOG", "Internal error in GET");

        assertThatThrownBy(server::close).hasMessageContaining("Internal error in GET");
    }
}
