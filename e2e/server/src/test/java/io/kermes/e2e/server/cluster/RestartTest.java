package io.kermes.e2e.server.cluster;

import static io.kermes.e2e.server.cluster.LocalCluster.eventually;
import static io.kermes.e2e.server.cluster.LocalCluster.id;
import static io.kermes.e2e.server.cluster.LocalCluster.ownerSeenBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.Server;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class RestartTest {
    @AutoClose
    private final LocalCluster cluster = new LocalCluster();

    private final Server first = cluster.start(Launch.kermes());
    private final Path file = first.folder().resolve("nodes.conf");

    @Test
    void nodeBackOnAnotherAddressAndPortKeepsItsIdAndSlots() {
        Server peer = cluster.start(Launch.kermes());
        cluster.form();
        String id = id(first);
        first.call("CLUSTER", "SAVECONFIG");
        first.kill();

        Server moved = cluster.start(Launch.kermes()
                .with("cluster-config-file", file)
                .with("bind", Server.HOST, "127.0.0.2")
                .with("cluster-announce-ip", "127.0.0.2"));
        LocalCluster.awaitAgreement(List.of(moved, peer));
        assertThat(id(moved)).isEqualTo(id);
        assertThat(peer.call("GET", "b")).isEqualTo(Reply.error("MOVED 3300 127.0.0.2:" + moved.port()));
        assertThat(moved.call("SET", "b", 1)).isEqualTo(Reply.OK);
    }

    @Test
    void redisAndKermesStartFromEachOthersFile() {
        String id = id(first);
        first.call("CLUSTER", "ADDSLOTSRANGE", 5, 10);
        first.kill();

        Server redis = cluster.start(Launch.redis().with("cluster-config-file", file));
        assertThat(ownerSeenBy(redis, 10)).isEqualTo(id);
        redis.call("CLUSTER", "ADDSLOTS", 20);
        redis.stop();

        first.restart();
        assertThat(ownerSeenBy(first, 20)).isEqualTo(id);
    }

    @Test
    void fileInUseOrDamagedIsRefused() throws IOException {
        Launch second = LocalCluster.clustered(Launch.kermes()).with("cluster-config-file", file);
        assertThatThrownBy(second::start).hasMessageContaining("another node is using it");

        first.kill();
        String damaged = Files.readString(file).replace("currentEpoch 0", "currentEpoch zero");
        Files.writeString(file, damaged);
        assertThatThrownBy(second::start).hasMessageContaining("nodes.conf: line 2: a number is malformed");
        assertThat(file).hasContent(damaged);
    }

    @Test
    void failedSaveIsReportedAndRetried() throws IOException {
        first.call("CLUSTER", "SAVECONFIG");
        Path obstacle = Files.createDirectory(file.resolveSibling("nodes.conf.tmp"));
        assertThat(first.call("CLUSTER", "ADDSLOTS", 77).text()).startsWith("ERR error saving the cluster node config");
        Files.delete(obstacle);
        eventually().untilAsserted(() -> assertThat(file).content().contains("connected 77"));
    }
}
