package io.kermes.e2e.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.kermes.e2e.harness.Client;
import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.Server;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Pub/sub and keyspace notifications on one server. */
final class PubSubTest {
    @AutoClose
    private static final Server KERMES = Launch.kermes().start();

    @AutoClose
    private static final Server REDIS = Launch.redis().start();

    @ParameterizedTest
    @ValueSource(
            strings = {
                "SUBSCRIBE a b a; PSUBSCRIBE a*; SSUBSCRIBE a; UNSUBSCRIBE b c; UNSUBSCRIBE; UNSUBSCRIBE; PUNSUBSCRIBE; GET a; SUNSUBSCRIBE; GET a",
                "SUBSCRIBE a; PING; PING hello; PING a b; GET a; CLIENT ID; MULTI; RESET; PING; PUBSUB NUMSUB a",
                "UNSUBSCRIBE; PUNSUBSCRIBE; SUNSUBSCRIBE; PUBSUB NUMSUB; PUBSUB CHANNELS a b; PUBSUB SHARDNUMSUB a",
                "MULTI; SUBSCRIBE a; GET a; PING; EXEC; GET a",
                "MULTI; SSUBSCRIBE a; EXEC",
                "CLIENT REPLY OFF; SUBSCRIBE a; PING; RESET",
                "CONFIG SET notify-keyspace-events EKxg; CONFIG GET notify-keyspace-events; CONFIG SET notify-keyspace-events Q; CONFIG SET notify-keyspace-events mAK; CONFIG GET notify-keyspace-events"
            })
    void answersAsRedisDoes(String requests) {
        assertThat(Transcript.of(KERMES.connect(), requests)).isEqualTo(Transcript.of(REDIS.connect(), requests));
    }

    @Test
    void expiryEventsArrive() {
        try (Client subscriber = KERMES.connect()) {
            assertThat(KERMES.call("CONFIG", "SET", "notify-keyspace-events", "Ex"))
                    .isEqualTo(Reply.OK);
            subscriber.call("PSUBSCRIBE", "__key*");
            KERMES.call("SET", "brief", 1, "PX", 1);
            assertThat(subscriber.read().texts())
                    .containsExactly("pmessage", "__key*", "__keyevent@0__:expired", "brief");
        }
    }

    @Test
    void anEventNeverLandsInsideTheReplyOfABlockedSubscriber() {
        try (Client client = KERMES.connect()) {
            client.call("HELLO", 3);
            client.call("CONFIG", "SET", "notify-keyspace-events", "El");
            client.call("SUBSCRIBE", "__keyevent@0__:lpop");
            client.send("BLPOP", "queue", 0);
            await().until(() -> KERMES.call("INFO", "clients").text().contains("blocked_clients:1"));
            KERMES.call("RPUSH", "queue", "job");
            assertThat(client.read()).isEqualTo(Reply.bulks("queue", "job"));
            assertThat(client.read().texts()).containsExactly("message", "__keyevent@0__:lpop", "queue");
        }
    }

    @Test
    void aSubscriberIsListedAndOutlivesTheTimeout() {
        try (Server server = Launch.kermes().with("timeout", 1).start();
                Client subscriber = server.connect()) {
            subscriber.call("SUBSCRIBE", "news");
            try (Client idle = server.connect()) {
                assertThat(idle.readUntilClosed()).isEmpty();
            }
            assertThat(server.call("CLIENT", "LIST", "TYPE", "pubsub").text())
                    .hasLineCount(1)
                    .contains("flags=P db=0 sub=1 psub=0 ssub=0");
            assertThat(server.call("INFO").text()).contains("pubsub_clients:1", "pubsub_channels:1");
        }
    }

    @Test
    void subscriptionsCannotExhaustTheHeap() {
        try (Server server =
                        Launch.kermes().env(Launch.KERMES_JAVA_OPTS, "-Xmx32m").start();
                Client client = server.connect()) {
            assertThat(client.call("SUBSCRIBE", "a", new byte[65_537]).text()).contains("at most 65536 bytes");
            Reply refusal = IntStream.range(0, 100_000)
                    .mapToObj(number -> client.call("SUBSCRIBE", "channel:" + number))
                    .filter(Reply::isError)
                    .findFirst()
                    .orElseThrow();
            assertThat(refusal.text()).startsWith("OOM subscriptions may take at most");
            client.call("RESET");
            assertThat(client.call("SUBSCRIBE", "a").items()).endsWith(Reply.integer(1));
        }
    }
}
