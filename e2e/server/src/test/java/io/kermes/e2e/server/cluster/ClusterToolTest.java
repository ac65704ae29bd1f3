package io.kermes.e2e.server.cluster;

import static io.kermes.e2e.server.cluster.LocalCluster.eventually;
import static io.kermes.e2e.server.cluster.LocalCluster.id;
import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.Server;
import io.kermes.e2e.harness.Tool;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Each verb of {@code redis-cli --cluster}. */
@Tag("compat")
class ClusterToolTest {
    private static final int KEYS = 2000;

    @AutoClose
    private final LocalCluster cluster = new LocalCluster();

    @Test
    void managesAClusterFromItsCreationOn() {
        List<Server> nodes = Stream.generate(() -> cluster.start(Launch.kermes().configFile("")))
                .limit(6)
                .toList();
        Server first = nodes.getFirst();
        tool(Stream.of(Stream.of("create"), nodes.stream().map(Server::address), Stream.of("--cluster-replicas", "1"))
                .flatMap(words -> words)
                .toArray());
        LocalCluster.awaitAgreement(nodes);
        assertThat(tool("check", first.address())).contains("All 16384 slots covered", "1 additional replica(s)");

        try (Server outsider = Launch.redis().start()) {
            IntStream.range(0, KEYS).forEach(key -> outsider.call("SET", "key" + key, key));
            tool("import", first.address(), "--cluster-from", outsider.address());
        }
        assertThat(tool("info", first.address())).contains(KEYS + " keys in 3 masters");
        assertThat(tool("call", first.address(), "PING").split("PONG", -1)).hasSize(nodes.size() + 1);
        assertThat(tool("set-timeout", first.address(), 9000)).contains("6 OK, 0 ERR");

        Server added = cluster.start(Launch.kermes());
        List<Server> all = Stream.concat(nodes.stream(), Stream.of(added)).toList();
        tool("add-node", added.address(), first.address());
        eventually()
                .until(() -> all.stream()
                        .allMatch(node ->
                                LocalCluster.info(node, "cluster_known_nodes").equals("7")));
        reshard(first, added, all);
        tool("rebalance", first.address(), "--cluster-weight", id(added) + "=0");
        LocalCluster.awaitAgreement(all);
        assertThat(added.call("CLUSTER", "NODES").text()).doesNotContain("[");
        tool("del-node", first.address(), id(added));
        assertThat(LocalCluster.info(first, "cluster_known_nodes")).isEqualTo("6");

        leaveSlotOpen(first, nodes.get(1));
        assertThat(tool("fix", first.address())).contains("Fixing open slot");
        LocalCluster.awaitAgreement(nodes);
        assertThat(tool("check", first.address())).doesNotContain("WARNING");
        assertEveryKeyIsServed(first);
    }

    @Test
    void reshardsToAndFromRedis() {
        Server kermes = cluster.start(Launch.kermes());
        Server redis = cluster.start(Launch.redis());
        cluster.form();
        try (RedirectedClient client = new RedirectedClient(kermes)) {
            IntStream.range(0, KEYS).forEach(key -> client.call("SET", "key" + key, key));
        }
        List<Server> both = List.of(kermes, redis);
        long held = redis.call("DBSIZE").asLong();
        reshard(redis, kermes, both);
        assertThat(redis.call("DBSIZE").asLong()).isLessThan(held);
        held = kermes.call("DBSIZE").asLong();
        reshard(kermes, redis, both);
        assertThat(kermes.call("DBSIZE").asLong()).isLessThan(held);
        assertThat(tool("check", redis.address()))
                .contains(KEYS + " keys in 2 masters")
                .doesNotContain("WARNING");
        assertEveryKeyIsServed(kermes);
    }

    private static void reshard(Server from, Server to, List<Server> members) {
        LocalCluster.awaitAgreement(members);
        tool("reshard", from.address(), "--cluster-from", id(from), "--cluster-to", id(to), "--cluster-slots", 100);
        LocalCluster.awaitAgreement(members);
    }

    private static void leaveSlotOpen(Server source, Server target) {
        String key = source.call("RANDOMKEY").text();
        long slot = source.call("CLUSTER", "KEYSLOT", key).asLong();
        target.call("CLUSTER", "SETSLOT", slot, "IMPORTING", id(source));
        source.call("CLUSTER", "SETSLOT", slot, "MIGRATING", id(target));
        assertThat(source.call("MIGRATE", Server.HOST, target.port(), key, 0, 60_000))
                .isEqualTo(Reply.OK);
    }

    private static void assertEveryKeyIsServed(Server node) {
        try (RedirectedClient client = new RedirectedClient(node)) {
            IntStream.range(0, KEYS)
                    .forEach(key ->
                            assertThat(client.call("GET", "key" + key).text()).isEqualTo(Integer.toString(key)));
        }
    }

    private static String tool(Object... words) {
        return Tool.run(Stream.of(
                        Stream.of("redis-cli", "--cluster"),
                        Stream.of(words).map(Object::toString),
                        Stream.of("--cluster-yes"))
                .flatMap(part -> part)
                .toArray(String[]::new));
    }
}
