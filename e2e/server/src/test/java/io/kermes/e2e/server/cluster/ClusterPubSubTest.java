package io.kermes.e2e.server.cluster;

import static io.kermes.e2e.server.cluster.LocalCluster.awaitMigration;
import static io.kermes.e2e.server.cluster.LocalCluster.migrate;
import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.e2e.harness.Client;
import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.Server;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Messages and invalidations in a cluster of two Kermes nodes and a Redis node. */
final class ClusterPubSubTest {
    /** The slot of "b", which starts on the first node. */
    private static final int SLOT = 3300;

    @AutoClose
    private final LocalCluster cluster = new LocalCluster();

    private final Server first = cluster.start(Launch.kermes());
    private final Server second = cluster.start(Launch.kermes());
    private final Server redis = cluster.start(Launch.redis());

    @BeforeEach
    void form() {
        cluster.form();
        LocalCluster.eventually()
                .until(() -> Stream.of(first, second, redis)
                        .noneMatch(node -> node.call("CLUSTER", "NODES").text().contains("disconnected")));
    }

    @Test
    void everyNodeHearsEveryOther() {
        List<Server> nodes = List.of(first, second, redis);
        for (Server listener : nodes) {
            try (Client subscriber = listener.connect()) {
                String channel = "to:" + listener.port();
                subscriber.call("PSUBSCRIBE", channel + "*");
                for (Server publisher : nodes) {
                    String message = "\0\r\n" + "x".repeat(1_000_000) + publisher.port();
                    assertThat(publisher.call("PUBLISH", channel, message).asLong())
                            .isEqualTo(publisher.equals(listener) ? 1 : 0);
                    assertThat(subscriber.read().texts()).endsWith(channel, message);
                }
            }
        }
        assertThat(first.call("PUBLISH", "news", new byte[1 << 20]).text()).contains("may have at most");
    }

    @Test
    void aBurstFarAboveTheLinkLimitArrivesWholeAndInOrder() {
        try (Client subscriber = second.connect();
                Client publisher = first.connect()) {
            subscriber.call("SUBSCRIBE", "news");
            List<String> messages =
                    IntStream.range(0, 20_000).mapToObj(Integer::toString).toList();
            publisher.pipeline(messages.stream()
                    .map(message -> List.of("PUBLISH", "news", message))
                    .toList());
            assertThat(Stream.generate(() -> subscriber.read().texts().getLast())
                            .limit(messages.size())
                            .toList())
                    .isEqualTo(messages);
        }
    }

    @Test
    void aFrozenNodeDoesNotStopPublishers() {
        redis.freeze();
        try (Client subscriber = second.connect();
                Client publisher = first.connect()) {
            subscriber.call("SUBSCRIBE", "news");
            for (int count = 0; count < 40; count++) {
                publisher.call("PUBLISH", "news", new byte[500_000]);
                assertThat(subscriber.read().texts().getLast()).hasSize(500_000);
            }
        } finally {
            redis.thaw();
        }
    }

    @Test
    void aSlotThatLeavesEndsItsSubscriptionsAndInvalidatesCaches() {
        try (Client subscriber = first.connect();
                Client reader = first.connect()) {
            assertThat(second.call("SSUBSCRIBE", "b")).isEqualTo(Reply.error("MOVED " + SLOT + " " + first.address()));
            assertThat(subscriber.call("SSUBSCRIBE", "b", "f").text()).startsWith("CROSSSLOT");
            subscriber.call("SSUBSCRIBE", "b");
            subscriber.call("SSUBSCRIBE", "f");
            reader.pipeline(List.of(List.of("HELLO", 3), List.of("CLIENT", "TRACKING", "on"), List.of("GET", "b")));
            assertThat(first.call("SPUBLISH", "b", "hello").asLong()).isOne();
            assertThat(subscriber.read().texts()).containsExactly("smessage", "b", "hello");

            migrate(first, SLOT, SLOT, second);
            awaitMigration(first, "success");
            assertThat(subscriber.read())
                    .isEqualTo(Reply.array(Reply.bulk("sunsubscribe"), Reply.bulk("b"), Reply.integer(1)));
            assertThat(reader.read().items()).containsExactly(Reply.bulk("invalidate"), Reply.NULL);

            first.call(
                    "CLUSTER", "DELSLOTS", first.call("CLUSTER", "KEYSLOT", "f").asLong());
            assertThat(subscriber.read())
                    .isEqualTo(Reply.array(Reply.bulk("sunsubscribe"), Reply.bulk("f"), Reply.integer(0)));
        }
    }
}
