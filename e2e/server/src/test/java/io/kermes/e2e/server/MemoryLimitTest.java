package io.kermes.e2e.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.kermes.e2e.harness.Client;
import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.Server;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What happens at {@code maxmemory}. */
final class MemoryLimitTest {
    private static final String VALUE = "v".repeat(1000);
    private static final String OOM = "OOM command not allowed when used memory > 'maxmemory'.";

    @AutoClose
    private static final Server KERMES = Launch.kermes().start();

    @AutoClose
    private final Client client = KERMES.connect();

    @BeforeEach
    void fill() {
        client.call("CONFIG", "SET", "maxmemory", 0, "maxmemory-policy", "noeviction");
        client.call("FLUSHALL");
        for (int i = 0; i < 1000; i++) {
            client.pipeline(List.of(
                    List.of("SET", "lasting:" + i, VALUE), List.of("SET", "expiring:" + i, VALUE, "EX", 1000 + i)));
        }
        await().until(() ->
                client.fields("INFO").get("lazyfree_pending_objects").equals("0"));
    }

    @Test
    void withNothingToEvictOnlyCommandsThatUseMoreAreRefused() {
        client.call("CONFIG", "SET", "maxmemory", 1);

        assertThat(client.call("SET", "new", VALUE)).isEqualTo(Reply.error(OOM));
        assertThat(client.call("STRLEN", "lasting:1")).isEqualTo(Reply.integer(VALUE.length()));
        assertThat(client.call("DEL", "lasting:1")).isEqualTo(Reply.integer(1));
    }

    @Test
    void aTransactionThatMeetsAFullMemoryDoesNothing() {
        client.pipeline(List.of(List.of("MULTI"), List.of("DEL", "lasting:1"), List.of("SET", "new", VALUE)));
        KERMES.call("CONFIG", "SET", "maxmemory", 1);

        assertThat(client.call("EXEC")).isEqualTo(Reply.error("EXECABORT Transaction discarded because of: " + OOM));
        assertThat(client.call("EXISTS", "lasting:1")).isEqualTo(Reply.integer(1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"volatile-lru", "volatile-lfu", "volatile-random", "volatile-ttl"})
    void aVolatilePolicySparesKeysThatNeverExpire(String policy) {
        client.call("CONFIG", "SET", "maxmemory-policy", policy, "maxmemory", 1);

        await().until(() -> client.call("KEYS", "expiring:*").items().isEmpty());
        assertThat(client.call("DBSIZE")).isEqualTo(Reply.integer(1000));
        assertThat(client.call("SET", "new", VALUE)).isEqualTo(Reply.error(OOM));
    }

    @Test
    void volatileTtlEvictsTheSoonestToExpire() {
        long limit = Long.parseLong(client.fields("INFO").get("used_memory")) - 300L * VALUE.length();
        client.call("CONFIG", "SET", "maxmemory-policy", "volatile-ttl", "maxmemory", limit);

        await().until(() -> Long.parseLong(client.fields("INFO").get("used_memory")) <= limit);
        assertThat(client.call("KEYS", "expiring:9??").items()).hasSize(100);
        assertThat(client.call("KEYS", "expiring:??").items()).hasSizeLessThan(45);
    }
}
