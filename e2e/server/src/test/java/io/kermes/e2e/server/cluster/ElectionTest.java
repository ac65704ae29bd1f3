package io.kermes.e2e.server.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.e2e.harness.Client;
import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.Server;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Three shards. The first, which has the key "b", has a replica. */
@Tag("compat")
class ElectionTest {
    @AutoClose
    private final LocalCluster cluster = new LocalCluster();

    static Stream<Arguments> mixes() {
        Named<Supplier<Launch>> kermes = Named.of("Kermes", Launch::kermes);
        Named<Supplier<Launch>> redis = Named.of("Redis", () -> Launch.redis().with("repl-diskless-sync-delay", 0));
        Named<Supplier<Launch>> valkey =
                Named.of("Valkey", () -> Launch.valkey().with("repl-diskless-sync-delay", 0));
        return Stream.of(
                Arguments.of(kermes, kermes, kermes),
                Arguments.of(redis, kermes, redis),
                Arguments.of(kermes, redis, kermes),
                Arguments.of(valkey, kermes, valkey),
                Arguments.of(kermes, valkey, kermes));
    }

    @ParameterizedTest(name = "{0} primary, {1} replica, {2} voters")
    @MethodSource("mixes")
    void replicaTakesOverWhenAskedAndThePrimaryTakesBackWhenItIsKilled(
            Supplier<Launch> ofPrimary, Supplier<Launch> ofReplica, Supplier<Launch> ofVoters) {
        Server first = cluster.start(ofPrimary.get());
        Server voter = cluster.start(ofVoters.get());
        Server otherVoter = cluster.start(ofVoters.get());
        List<Server> owners = List.of(first, voter, otherVoter);
        // Colliding epochs would still be moving when the elections begin.
        owners.forEach(node -> node.call("CLUSTER", "SET-CONFIG-EPOCH", owners.indexOf(node) + 1));
        cluster.form();
        first.call("SET", "b", 1);
        Server second = cluster.addReplica(ofReplica.get(), first);

        assertThat(second.call("CLUSTER", "FAILOVER")).isEqualTo(Reply.OK);
        LocalCluster.awaitFollowing(first, second);
        LocalCluster.awaitAgreement(List.of(first, second, voter, otherVoter));
        try (Client client = second.connect()) {
            assertThat(client.call("INCR", "b").asLong()).isEqualTo(2);
            assertThat(client.call("WAIT", 1, 30_000).asLong()).isOne();
        }

        owners.forEach(node -> node.call("CONFIG", "SET", "cluster-node-timeout", 2000));
        second.kill();
        LocalCluster.eventually().until(() -> first.call("GET", "b").equals(Reply.bulk("2")));
        second.restart();
        LocalCluster.awaitFollowing(second, first);
        assertThat(LocalCluster.ownerSeenBy(voter, 0)).isEqualTo(LocalCluster.id(first));
    }
}
