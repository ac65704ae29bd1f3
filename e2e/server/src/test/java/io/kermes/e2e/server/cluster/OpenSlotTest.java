package io.kermes.e2e.server.cluster;

import static io.kermes.e2e.server.cluster.LocalCluster.id;
import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.e2e.harness.Client;
import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.Server;
import io.kermes.e2e.server.replication.Replicas;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Slot 3300, that of the tag "b", is half moved. Redis runs the same steps, to show that they expect what it does. */
@Tag("compat")
class OpenSlotTest {
    private static final int SLOT = 3300;

    @AutoClose
    private final LocalCluster cluster = new LocalCluster();

    private Server source;
    private Server target;

    static Stream<Launch> launches() {
        return Stream.of(Launch.kermes(), Launch.redis());
    }

    @ParameterizedTest
    @MethodSource("launches")
    void clientsAreSentToTheNodeThatHasTheirKeys(Launch launch) {
        open(launch);
        Reply ask = Reply.error("ASK " + SLOT + " " + target.address());
        Reply moved = Reply.error("MOVED " + SLOT + " " + source.address());
        assertThat(source.call("GET", "{b}stays")).isEqualTo(Reply.bulk("1"));
        assertThat(source.call("GET", "{b}goes")).isEqualTo(ask);
        assertThat(source.call("EVAL", "return 1", 1, "{b}goes")).isEqualTo(ask);
        assertThat(source.call("BLPOP", "{b}none", 0)).isEqualTo(ask);
        assertThat(source.call("MGET", "{b}stays", "{b}goes").text()).startsWith("TRYAGAIN");
        try (Client client = target.connect()) {
            assertThat(asking(client, "GET {b}goes", "GET {b}goes")).containsExactly(Reply.bulk("2"), moved);
            assertThat(asking(client, "MGET {b}goes {b}stays").getLast().text()).startsWith("TRYAGAIN");
            assertThat(asking(client, "MULTI", "INCR {b}new", "INCR {b}new", "EXEC", "GET {b}new"))
                    .endsWith(Reply.array(Reply.integer(1), Reply.integer(2)), moved);
            assertThat(asking(client, "MULTI", "GET {b}goes", "GET {b}stays", "EXEC")
                            .getLast()
                            .text())
                    .startsWith("TRYAGAIN");

            client.call("ASKING");
            client.send("BLPOP", "{b}list", 0);
            Replicas.awaitInfo(target, "blocked_clients", "1");
            try (Client pusher = target.connect()) {
                asking(pusher, "RPUSH {b}list item");
            }
            assertThat(client.read()).isEqualTo(Reply.bulks("{b}list", "item"));
        }

        assertThat(source.call("CLUSTER", "SETSLOT", SLOT, "NODE", id(target)).text())
                .contains("still hold keys");
        move("{b}stays");
        List.of(target, source).forEach(node -> node.call("CLUSTER", "SETSLOT", SLOT, "NODE", id(target)));
        LocalCluster.awaitAgreement(List.of(source, target));
        assertThat(target.call("MGET", "{b}stays", "{b}goes")).isEqualTo(Reply.bulks("1", "2"));
        assertThat(source.call("CLUSTER", "NODES").text()
                        + target.call("CLUSTER", "NODES").text())
                .doesNotContain("[");
    }

    @Test
    void openSlotOutlivesARestartAndRefusesAnAtomicMigration() {
        open(Launch.kermes());
        target.call("SAVE");
        target.restart();
        assertThat(target.call("CLUSTER", "NODES").text()).contains("[" + SLOT + "-<-" + id(source) + "]");
        assertThat(target.call("CLUSTER", "COUNTKEYSINSLOT", SLOT).asLong()).isOne();
        assertThat(source.call("CLUSTER", "MIGRATESLOTS", "SLOTSRANGE", SLOT, SLOT, "NODE", id(target))
                        .text())
                .contains("key-by-key");
        source.call("CLUSTER", "SETSLOT", SLOT, "STABLE");
        LocalCluster.migrate(source, SLOT, SLOT, target);
        assertThat(LocalCluster.awaitMigration(source, "failed")).contains("key-by-key");
    }

    private void open(Launch launch) {
        source = cluster.start(launch);
        target = cluster.start(launch);
        cluster.form();
        source.call("MSET", "{b}stays", 1, "{b}goes", 2);
        assertThat(target.call("CLUSTER", "SETSLOT", SLOT, "IMPORTING", id(source)))
                .isEqualTo(Reply.OK);
        assertThat(source.call("CLUSTER", "SETSLOT", SLOT, "MIGRATING", id(target)))
                .isEqualTo(Reply.OK);
        move("{b}goes");
    }

    private void move(String key) {
        assertThat(source.call("MIGRATE", Server.HOST, target.port(), key, 0, 60_000))
                .isEqualTo(Reply.OK);
    }

    private static List<Reply> asking(Client client, String... requests) {
        client.call("ASKING");
        return Stream.of(requests)
                .map(request -> client.call(List.of(request.split(" "))))
                .toList();
    }
}
