package io.kermes.e2e.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** No client can make the server hold more than its limits allow. */
final class ClientLimitsTest {
    private static final String MEBIBYTE = "x".repeat(1 << 20);
    private static final long ENDLESS = -9_000_000_000_000L;

    /** Far more than the sockets' own buffers take. */
    private static final int UNREAD_REPLIES = 48;

    @AutoClose
    private static final Server KERMES = Launch.kermes().start();

    @AutoClose
    private final Client admin = KERMES.connect();

    @AutoClose
    private final Client client = KERMES.connect();

    @BeforeEach
    void reset() {
        set("client-output-buffer-limit", "normal 0 0 0 pubsub 0 0 0");
        Stream.of("max-reply-size", "maxmemory-clients", "maxmemory").forEach(setting -> set(setting, 0));
        set("client-query-buffer-limit", "1gb");
        admin.call("FLUSHALL");
        admin.call("SET", "large", MEBIBYTE);
        admin.call("SADD", "set", "x".repeat(1000));
        admin.call("HSET", "hash", "field", "value");
        admin.call("ZADD", "zset", 1, "member");
        admin.call("CONFIG", "RESETSTAT");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "SRANDMEMBER set " + ENDLESS,
                "HRANDFIELD hash " + ENDLESS,
                "ZRANDMEMBER zset " + ENDLESS,
                "MGET large large large large large large",
                "SORT zset BY nosort GET larg*"
            })
    void readWithTooLargeAReplyGetsAnErrorAndItsClientGoesOn(String request) {
        admin.call("SETRANGE", "largmember", 8 << 20, "x");
        set("max-reply-size", "2mb");

        assertThat(client.call(List.of(request.split(" "))).text()).contains("max-reply-size");
        assertThat(client.call("GET", "large").text()).hasSameSizeAs(MEBIBYTE);
    }

    @Test
    void repliesAreCappedOnceMaxmemoryIsSet() {
        set("maxmemory", "100mb");

        assertThat(client.call("SRANDMEMBER", "set", ENDLESS).text()).contains("max-reply-size", "67108864");
    }

    @Test
    void scriptsReadIsStoppedAndTheScriptGoesOn() {
        set("max-reply-size", "2mb");
        String script = "return {redis.pcall('SRANDMEMBER', 'set', ARGV[1]).err, redis.call('PING').ok}";

        assertThat(String.join(" ", client.call("EVAL", script, 0, ENDLESS).texts()))
                .contains("max-reply-size")
                .endsWith("PONG");
    }

    @Test
    void writeIsNeverStopped() {
        admin.call("RPUSH", "list", MEBIBYTE, MEBIBYTE, MEBIBYTE);
        set("max-reply-size", "1mb");

        assertThat(client.call("LPOP", "list", 3).items()).hasSize(3);
    }

    @Test
    void hardLimitClosesTheClientWithNothingSent() {
        set("client-output-buffer-limit", "normal 100kb 0 0");
        client.send("SRANDMEMBER", "set", ENDLESS);

        assertThat(client.readUntilClosed()).isEmpty();
        assertThat(count("client_output_buffer_limit_disconnections")).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource({"client-output-buffer-limit, normal 2mb 0 0", "max-reply-size, 2mb"})
    void transactionOverALimitStillRunsToItsEnd(String setting, String value) {
        set(setting, value);
        client.call("MULTI");
        IntStream.range(0, 5).forEach(_ -> client.call("GETEX", "large"));
        client.call("SET", "last", "ran");
        client.send("EXEC");

        assertThat(client.readUntilClosed()).isEmpty();
        assertThat(admin.call("GET", "last").text()).isEqualTo("ran");
    }

    @ParameterizedTest
    @ValueSource(strings = {"pubsub 2mb 0 0", "pubsub 0 2mb 1"})
    void subscriberThatDoesNotReadIsClosed(String limit) {
        set("client-output-buffer-limit", limit);
        client.call("SUBSCRIBE", "news");
        IntStream.range(0, UNREAD_REPLIES).forEach(_ -> admin.call("PUBLISH", "news", MEBIBYTE));

        await().until(() -> admin.call("PUBLISH", "news", "").asLong() == 0);
        assertThat(count("client_output_buffer_limit_disconnections")).isEqualTo(1);
    }

    @Test
    void classesThatAreNotNamedKeepTheirLimits() {
        set("client-output-buffer-limit", "pubsub 1mb 2kb 3");
        set("client-output-buffer-limit", "replica 4 5 6");

        assertThat(admin.call("CONFIG", "GET", "client-output-buffer-limit").texts())
                .contains("normal 0 0 0 slave 4 5 6 pubsub 1048576 2048 3");
    }

    @Test
    void clientThatHoldsMostIsEvictedUnlessItIsExempt() {
        try (Client exempt = KERMES.connect()) {
            set("maxmemory", "400mb");
            set("maxmemory-clients", "2%");
            exempt.call("CLIENT", "NO-EVICT", "ON");
            long evicted = client.call("CLIENT", "ID").asLong();
            Stream.of(exempt, client).forEach(reader -> reader.sendRaw("GET large\r\n".repeat(UNREAD_REPLIES)));

            await().until(() ->
                    admin.call("CLIENT", "LIST", "ID", evicted).text().isEmpty());
            IntStream.range(0, UNREAD_REPLIES)
                    .forEach(_ -> assertThat(exempt.read().text()).hasSameSizeAs(MEBIBYTE));
            assertThat(count("evicted_clients")).isEqualTo(1);
        }
    }

    @Test
    void queuedTransactionCountsTowardsEviction() {
        set("maxmemory-clients", "8mb");
        client.call("MULTI");

        assertThatThrownBy(() -> IntStream.range(0, 10).forEach(_ -> client.call("SET", "k", MEBIBYTE)))
                .isInstanceOf(RuntimeException.class);
        assertThat(count("evicted_clients")).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"BLPOP none 0", "WAIT 1 0", "CLIENT PAUSE 60000 WRITE\r\nSET k v"})
    void inputOfAWaitingClientIsLimited(String requests) {
        set("client-query-buffer-limit", "1mb");
        client.sendRaw(requests + "\r\n");
        await().until(() -> count("blocked_clients") == 1);
        client.send("ECHO", MEBIBYTE);

        await().until(() -> count("client_query_buffer_limit_disconnections") == 1);
        assertThat(count("blocked_clients")).isZero();
        admin.call("CLIENT", "UNPAUSE");
    }

    private void set(String setting, Object value) {
        assertThat(admin.call("CONFIG", "SET", setting, value)).isEqualTo(Reply.OK);
    }

    private long count(String field) {
        return Long.parseLong(admin.fields("INFO").get(field));
    }
}
