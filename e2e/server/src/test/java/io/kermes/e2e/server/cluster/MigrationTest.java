package io.kermes.e2e.server.cluster;

import static io.kermes.e2e.server.cluster.LocalCluster.SLOTS;
import static io.kermes.e2e.server.cluster.LocalCluster.awaitMigration;
import static io.kermes.e2e.server.cluster.LocalCluster.eventually;
import static io.kermes.e2e.server.cluster.LocalCluster.id;
import static io.kermes.e2e.server.cluster.LocalCluster.migrate;
import static io.kermes.e2e.server.cluster.LocalCluster.newestMigration;
import static io.kermes.e2e.server.cluster.LocalCluster.ownerSeenBy;
import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.e2e.harness.Client;
import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.Server;
import io.kermes.e2e.harness.Tool;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Gatherers;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class MigrationTest {
    private static final int KEYS = 10_000;
    private static final int COUNTERS = 200;
    private static final long FAR_FUTURE_MS = 4_000_000_000_000L;

    @AutoClose
    private final LocalCluster cluster = new LocalCluster();

    private final List<Server> nodes =
            Stream.generate(() -> cluster.start(Launch.kermes())).limit(3).toList();

    @BeforeEach
    void form() {
        cluster.form();
    }

    @Test
    void allNodesTradingSlotsAtOnceUnderWritesLoseNothing() {
        List<List<Object>> load = IntStream.range(0, KEYS)
                .mapToObj(key -> List.<Object>of("SET", "key" + key, key, "PXAT", FAR_FUTURE_MS + key))
                .toList();
        nodes.forEach(node -> pipeline(node, load));
        AtomicBoolean done = new AtomicBoolean();
        CompletableFuture<Long> rounds = CompletableFuture.supplyAsync(() -> writeUntil(done));
        try {
            IntStream.range(0, 4).forEach(this::rotateSlots);
        } finally {
            done.set(true);
        }

        assertThat(rounds.join()).isPositive();
        LocalCluster.awaitAgreement(nodes);
        List<List<Object>> reads = IntStream.range(0, KEYS)
                .mapToObj(key -> List.<Object>of("PEXPIRETIME", "key" + key))
                .toList();
        assertThat(nodes.stream()
                        .flatMap(node -> pipeline(node, reads).stream())
                        .filter(reply -> !reply.isError())
                        .map(Reply::asLong)
                        .sorted()
                        .toList())
                .isEqualTo(LongStream.range(FAR_FUTURE_MS, FAR_FUTURE_MS + KEYS)
                        .boxed()
                        .toList());
        eventually()
                .untilAsserted(() -> assertThat(nodes.stream()
                                .mapToLong(node -> node.call("DBSIZE").asLong())
                                .sum())
                        .isEqualTo(KEYS + COUNTERS));
        assertThat(Tool.run("redis-cli", "--cluster", "check", nodes.getFirst().address()))
                .contains("All 16384 slots covered");
    }

    @Test
    void queuedExportsRunInTurnAndCarryAValueLargerThanTheSendQueue() {
        Server source = nodes.get(0);
        source.call("SETRANGE", "b", 40 << 20, "end");
        assertThat(source.call(
                        "CLUSTER",
                        "MIGRATESLOTS",
                        "SLOTSRANGE",
                        1,
                        2,
                        3000,
                        4000,
                        "NODE",
                        id(nodes.get(1)),
                        "SLOTSRANGE",
                        5,
                        5,
                        "NODE",
                        id(nodes.get(2))))
                .isEqualTo(Reply.OK);
        awaitMigration(source, "success");

        assertThat(nodes.get(1).call("GETRANGE", "b", 40 << 20, -1)).isEqualTo(Reply.bulk("end"));
        assertThat(source.call("GET", "b"))
                .isEqualTo(Reply.error("MOVED 3300 " + nodes.get(1).address()));
        assertThat(source.call("DBSIZE").asLong()).isZero();
        assertThat(newestMigration(nodes.get(1)))
                .containsEntry("operation", Reply.bulk("IMPORT"))
                .containsEntry("slot_ranges", Reply.bulk("1-2 3000-4000"))
                .containsEntry("source_node", Reply.bulk(id(source)));
        assertThat(ownerSeenBy(source, 5)).isEqualTo(id(nodes.get(2)));
    }

    /** Each third of the slots goes on to the next node, all three at once. */
    private void rotateSlots(int round) {
        for (int third = 0; third < 3; third++) {
            migrate(
                    nodes.get((third + round) % 3),
                    third * SLOTS / 3,
                    (third + 1) * SLOTS / 3 - 1,
                    nodes.get((third + round + 1) % 3));
        }
        eventually()
                .untilAsserted(() -> assertThat(nodes)
                        .allSatisfy(node -> assertThat(node.call("CLUSTER", "GETSLOTMIGRATIONS")
                                        .items())
                                .extracting(job -> job.asMap().get("state").text())
                                .hasSize(2 * (round + 1))
                                .containsOnly("success")));
    }

    /** Each increment must see exactly the ones before it. Short-lived keys expire all the while. */
    private long writeUntil(AtomicBoolean done) {
        try (RedirectedClient client = new RedirectedClient(nodes.getFirst())) {
            long round = 0;
            for (boolean last = false; !last; ) {
                last = done.get();
                round++;
                for (int key = 0; key < COUNTERS; key++) {
                    assertThat(client.call("INCR", "counter" + key).asLong()).isEqualTo(round);
                    client.call("SET", "{counter" + key + "}" + round, "brief", "PX", 1 + key);
                }
            }
            return round;
        }
    }

    /** In batches: a server that checks its memory is slow enough for one long run to look like a failure. */
    private static List<Reply> pipeline(Server node, List<List<Object>> commands) {
        try (Client client = node.connect()) {
            return commands.stream()
                    .gather(Gatherers.windowFixed(500))
                    .flatMap(batch -> client.pipeline(batch).stream())
                    .toList();
        }
    }
}
